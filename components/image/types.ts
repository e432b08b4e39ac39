import type { ImgHTMLAttributes } from 'react';
import type { UrlOptions } from '../../lib/crop/url';
import type { CropUpConfig, CropUpRecord, Shape } from './source';

/** One `<source>` of a `<picture>`. */
export interface CropUpSource extends Shape {
  media: string;
  /** By default the component's own `sizes`. */
  sizes?: string;
}

interface Options
  extends
    Shape,
    Pick<UrlOptions, 'format' | 'quality' | 'background' | 'keepWhole' | 'effects' | 'fallback' | 'grant'> {
  /** The CropUp server. By default `NEXT_PUBLIC_CROPUP_URL`, or else the page's own origin. */
  baseUrl?: string;
  /** The site's aliases and reference size. A record from `getImage` brings them along. */
  config?: CropUpConfig;
  /**
   * Makes a box that CSS sizes and whose shape the crop follows. The browser crops, and one download serves
   * a step of this many pixels; with 0 the server crops for each settled size.
   */
  upscaleStep?: number;
  /** Other shapes for other screens. The first whose `media` matches is shown. */
  sources?: readonly CropUpSource[];
  /** Loads at once and ahead of other pictures. */
  priority?: boolean;
  /** Leaves the size of a fixed shape to the site's style sheet. */
  unstyled?: boolean;
}

type Picture =
  | {
      /** The picture's path in the library. */
      src: string;
      /** From `getImage`: gives revision URLs, the stored alt text and a placeholder. */
      image?: CropUpRecord | null;
    }
  | { src?: undefined; image: CropUpRecord };

export type ImgAttributes = Omit<
  ImgHTMLAttributes<HTMLImageElement>,
  'src' | 'srcSet' | 'width' | 'height' | 'children'
>;

export type CropUpImageProps = Picture & Options & ImgAttributes;
