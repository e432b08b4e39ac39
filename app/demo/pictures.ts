import type { CropUpRecord } from '@/components/image/knownPicture';
import { localImage } from '@/lib/entries/localImage';
import { getService } from '@/lib/http/sharedService';
import { publicPaths } from '@/lib/library/publicPaths';
import { SAMPLES } from '@/lib/actions/samples/addSamples';
import { isCropUpError } from '@/lib/support/errors';

export type Pictures = [CropUpRecord, ...CropUpRecord[]];

export interface Shown {
  pictures: Pictures;
  /** The library has no samples, so its own pictures are shown instead. */
  areStandIns: boolean;
}

/** One picture that its source cannot give must not take the page down. */
const skipUnusable = (error: unknown) => (isCropUpError(error) ? undefined : Promise.reject(error));

async function picturesAt(paths: string[], { areStandIns = false } = {}): Promise<Shown | undefined> {
  const found = await Promise.all(paths.map((path) => localImage(path).catch(skipUnusable)));
  const [first, ...others] = found.filter((image) => image !== undefined);
  return first && { pictures: [first, ...others], areStandIns };
}

/** The public picture at `src`, or else the samples, or else some of the library's own, which only editors may list. */
export async function findPictures(src: string | undefined, isSignedIn: boolean): Promise<Shown | undefined> {
  if (src) return picturesAt([src]);
  const samples = await picturesAt(SAMPLES.map(({ path }) => path));
  if (samples || !isSignedIn) return samples;
  return picturesAt(await publicPaths(await getService(), SAMPLES.length), { areStandIns: true });
}
