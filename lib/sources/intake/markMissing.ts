import type { Place } from '../Sources';
import type { Library } from '../../library/types';
import { passEditsToCopy } from './moves';
import { findSourceImage, setMissing } from './sourceImages';

/** The picture that was at exactly this place, if it is not yet known to be missing. */
export async function pictureAt(library: Library, { source, path }: Place) {
  const image = await findSourceImage(library, path);
  return image?.path === path && image.source === source.name && !image.missing ? image : undefined;
}

/** For a file that its source no longer has. The picture and its edits stay. */
export async function markMissing(library: Library, place: Place): Promise<void> {
  const image = await pictureAt(library, place);
  if (!image) return;
  await passEditsToCopy(library, image);
  await setMissing(library, image, true);
}
