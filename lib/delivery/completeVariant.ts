import type { Library } from '../library/types';
import type { OriginalFile } from '../render/types';
import { fitToFile } from './fitToFile';
import { measureTrim } from './measureTrim';
import type { Variant } from './parseQuery';
import { findWatermark } from './PictureFinder';

/** Adds all that a plan needs and that has to be waited for. `charge` is called before any pixels are read. */
export async function completeVariant(
  library: Library,
  file: OriginalFile,
  variant: Variant,
  charge?: () => Promise<void>,
): Promise<Variant> {
  const marked = await findWatermark(library, variant);
  return fitToFile(marked, file, library.settings.site, (page) => measureTrim(library, file, page, charge));
}

/** Without what was meant for the picture that is missing. */
export const forFallback = (variant: Variant): Variant => ({
  ...variant,
  page: undefined,
  rect: undefined,
  sizing: variant.sizing && { ...variant.sizing, region: undefined, point: undefined, magnify: undefined },
});
