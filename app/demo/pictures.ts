import type { CropUpRecord } from '@/components/image/source';
import { localImage } from '@/lib/entries/localImage';
import { SAMPLES } from '@/lib/library/samples/addSamples';

export type Pictures = [CropUpRecord, ...CropUpRecord[]];

/** The public picture at `src`, or else the samples. Nothing else of the library is ever looked at. */
export async function findPictures(src: string | undefined): Promise<Pictures | undefined> {
  const paths = src ? [src] : SAMPLES.map(({ path }) => path);
  const found = await Promise.all(paths.map((path) => localImage(path)));
  const [first, ...others] = found.filter((image) => image !== undefined);
  return first && [first, ...others];
}
