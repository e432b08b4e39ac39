import type { UrlOptions } from '../../lib/crop/url';
import type { CropUpConfig, CropUpRecord, Shape } from './knownPicture';

// Apart from the component's props, so that a site without React needs none of its types.

export interface ShapeOptions
  extends
    Shape,
    Pick<UrlOptions, 'format' | 'quality' | 'background' | 'keepWhole' | 'effects' | 'fallback' | 'grant'> {
  /** The CropUp server. By default `NEXT_PUBLIC_CROPUP_URL`, or else the page's own site. */
  baseUrl?: string;
  /** The site's aliases and reference size. A record from `getImage` brings them along. */
  config?: CropUpConfig;
  /** Loads at once and ahead of other pictures. */
  priority?: boolean;
  /** Leaves the size of a fixed shape to the site's style sheet. */
  unstyled?: boolean;
}

export type Picture =
  | {
      /** The picture's path in the library. */
      src: string;
      /** From `getImage`: gives revision URLs, the stored alt text and a placeholder. */
      image?: CropUpRecord | null;
    }
  | { src?: undefined; image: CropUpRecord };
