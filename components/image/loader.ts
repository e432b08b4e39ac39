import type { UrlOptions } from '../../lib/crop/url';
import { aliasOf, limitsOf, roundUp, type CropUpConfig } from './knownPicture';
import { isForCropUp, libraryPath } from './libraryPath';
import { defaultBaseUrl, siteUrl } from './site';

export interface LoaderOptions extends Omit<UrlOptions, 'dpr'> {
  /** Crops to this alias's window. Without one the whole picture is shown. */
  alias?: string;
  /** From `getConfig`, for a server with a size step or limits of its own. */
  config?: CropUpConfig;
  /** Has CropUp fetch remote pictures, whose hosts it must allow. With an alias it does so anyway. */
  remote?: boolean;
}

export type CropUpLoader = (props: { src: string; width: number; quality?: number }) => string;

/** A loader for `next/image`. Every width that it is asked for has the same framing. What is not for CropUp stays as it is. */
export const createCropUpLoader =
  ({ alias, config, remote, ...options }: LoaderOptions = {}): CropUpLoader =>
  ({ src, width, quality = options.quality }) => {
    const isAskedFor = /^https?:\/\//i.test(src) && (remote || alias) && !src.includes('/_next/');
    if (!isForCropUp(src) && !isAskedFor) return src;
    const { maxSide, maxOutputPixels, sizeStep } = limitsOf({ config });
    const roundDown = (side: number) => Math.floor(side / (sizeStep || 1)) * (sizeStep || 1);
    const shape = aliasOf({ config }, alias);
    const ratio = shape ? shape.width / shape.height : 1;
    const widest = roundDown(Math.min(maxSide, Math.floor(Math.sqrt(maxOutputPixels * ratio)) - 1));
    const across = Math.min(roundUp(width, sizeStep), widest);
    // The picture's own ratio is not known here, so Max keeps a tall one under the limits.
    const args = alias
      ? { width: across, alias }
      : {
          width: across,
          height: roundDown(Math.min(maxSide, maxOutputPixels / across)),
          mode: 'max' as const,
        };
    return siteUrl(libraryPath(src), args, {
      ...options,
      baseUrl: options.baseUrl ?? defaultBaseUrl(),
      quality: sizeStep ? undefined : quality,
    });
  };

/** The loader with no options, for `images.loaderFile`. */
export const cropUpLoader: CropUpLoader = /* @__PURE__ */ createCropUpLoader();
