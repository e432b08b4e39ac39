import type { MountedLibrary } from '../sources/types';
import type { OriginalFile } from '../render/types';
import { fitToFile } from './fitToFile';
import { measureOrientation, measureTrim, type BeforeReading } from './measureFile';
import type { Variant } from './parseQuery';
import { findWatermark } from './PictureFinder';
import { reorient } from './reorient';

/** Adds all that a plan needs and that has to be waited for. `beforeReading` is called before any pixels are read. */
export async function completeVariant(
  library: MountedLibrary,
  file: OriginalFile,
  variant: Variant,
  beforeReading?: BeforeReading,
): Promise<Variant> {
  // To the other systems, a page means nothing for a file that has none.
  const paged = variant.isForeign && !file.pages ? { ...variant, page: undefined } : variant;
  const marked = await findWatermark(library, paged);
  const oriented = variant.orientation
    ? reorient(marked, variant.orientation, await measureOrientation(library, file, 1, beforeReading))
    : marked;
  return fitToFile(oriented, file, library.settings.site, (page) =>
    measureTrim(library, file, page, beforeReading),
  );
}
