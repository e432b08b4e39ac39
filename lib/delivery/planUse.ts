import { findCurrent } from '../sources/findCurrent';
import type { MountedLibrary } from '../sources/types';
import { completeVariant } from './completeVariant';
import { planRendition, type PlannedRendition, type Use } from './planRendition';

/** `undefined` if the picture has gone. */
export async function planUse(library: MountedLibrary, use: Use): Promise<PlannedRendition | undefined> {
  const { id, variant, accepted } = use;
  const image = await findCurrent(library, { id });
  return (
    image && planRendition(library, image, await completeVariant(library, image.file, variant), accepted, use)
  );
}
