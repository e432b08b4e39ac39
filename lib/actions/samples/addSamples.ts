import { renderArtwork } from '../../render/artwork/renderArtwork';
import { isCropUpError } from '../../support/errors';
import { findByPath } from '../../library/find';
import type { StoredImage } from '../../library/types';
import type { MountedLibrary } from '../../sources/types';
import { uploadImage } from '../changes';
import { balloon } from './drawings/balloon';
import { bottle } from './drawings/bottle';
import { fox } from './drawings/fox';
import { lighthouse } from './drawings/lighthouse';
import { logo } from './drawings/logo';
import { sailboat } from './drawings/sailboat';
import { tent } from './drawings/tent';
import { sampleSvg, type Sample } from './Sample';

export const SAMPLES: readonly Sample[] = [lighthouse, balloon, sailboat, fox, tent, bottle, logo];

async function sampleJpeg({ width, height, draw }: Sample): Promise<Buffer> {
  const size = { width, height };
  return (await renderArtwork({ ...size, svg: draw() }, size, { format: 'jpeg', quality: 92 }, 0)).bytes;
}

/** Adds the samples that the library lacks, and gives all of them. One that is there keeps its edits. */
export async function addSamples(library: MountedLibrary, author: string): Promise<StoredImage[]> {
  const images: StoredImage[] = [];
  // The library lists the newest first.
  for (const sample of SAMPLES.toReversed()) images.unshift(await addSample(library, sample, author));
  return images;
}

async function addSample(library: MountedLibrary, sample: Sample, author: string): Promise<StoredImage> {
  const { path, alt, focus, area, fill } = sample;
  const find = async () => {
    const image = await findByPath(library.db.prisma, library.settings.site, path);
    return image?.record.deletedAt ? undefined : image;
  };
  const read = async () => (path.endsWith('.svg') ? Buffer.from(sampleSvg(sample)) : sampleJpeg(sample));
  try {
    return (
      (await find()) ??
      (await uploadImage(library, {
        read,
        path,
        author,
        values: { alt, focus, area, fill, keepWhole: fill !== undefined },
        suggest: false,
      }))
    );
  } catch (error) {
    // Another request may have added it in the meantime.
    const added = isCropUpError(error) && error.code === 'path_taken' && (await find());
    if (added) return added;
    throw error;
  }
}
