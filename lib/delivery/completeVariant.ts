import type { MountedLibrary } from '../sources/types';
import type { OriginalFile } from '../render/types';
import { fitToFile } from './fitToFile';
import { measureTrim } from './measureTrim';
import type { Variant } from './parseQuery';
import { findWatermark } from './PictureFinder';

/** Adds all that a plan needs and that has to be waited for. `beforeReading` is called before any pixels are read. */
export async function completeVariant(
  library: MountedLibrary,
  file: OriginalFile,
  variant: Variant,
  beforeReading?: () => Promise<void>,
): Promise<Variant> {
  const marked = await findWatermark(library, variant);
  return fitToFile(marked, file, library.settings.site, (page) =>
    measureTrim(library, file, page, beforeReading),
  );
}
