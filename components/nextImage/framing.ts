import { exactCrop } from '../../lib/crop/computeCrop';
import { focusPosition } from '../../lib/crop/focusPosition';
import { withRatio } from '../../lib/crop/ratio';
import { aliasOf, configOf, type CropUpRecord } from '../image/knownPicture';
import type { Source } from './source';
import type { Framing, ImageProps } from './types';

/** Any width gives the same window. */
const SOME_WIDTH = 1000;

export function framingOf(image: CropUpRecord, { alias, placeholder }: ImageProps, source: Source): Framing {
  const { width, height } = source;
  const shape = aliasOf({ image }, alias);
  const ratio = width && height ? { width, height } : 'own';
  const { args, config } = withRatio(
    image,
    { width: SOME_WIDTH, alias: shape?.alias },
    ratio,
    configOf({ image }),
  );
  return {
    // A browser keeps a URL with the revision for good, and under `next dev` the record may lag behind a save.
    revision: process.env.NODE_ENV === 'development' ? undefined : image.revision,
    alt: image.alt || undefined,
    // A logo or a product is most often fitted into its box, where it belongs in the middle.
    objectPosition:
      image.focusSource === 'none' || (image.keepWhole && image.hasAlpha)
        ? undefined
        : focusPosition(exactCrop(image, args, config)),
    blurDataURL: placeholder === 'blur' ? image.placeholder : undefined,
    size: shape && { width: shape.width, height: shape.height },
    hasSizeStep: Boolean(image.config?.limits?.sizeStep),
  };
}
