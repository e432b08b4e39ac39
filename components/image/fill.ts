import { needsFill, type ExactCrop } from '../../lib/crop/computeCrop';
import { BLUR_SHARE } from '../../lib/crop/keepWhole';
import type { PublicRecord } from '../../lib/crop/record';
import { intersection, wholeOf } from '../../lib/crop/rect';

type Filled = Pick<PublicRecord, 'width' | 'height' | 'fill' | 'hasAlpha' | 'placeholder'>;

/** What the server draws behind a crop that is kept whole, as a CSS `background`. A URL's own `background` wins. */
export function fillBackground(image: Filled, crop: ExactCrop, background?: string): string | undefined {
  if (!crop.keepsWhole) return undefined;
  const fill = background ?? image.fill ?? 'blur';
  if (fill !== 'blur') return /^#?\w+$/.test(fill) ? fill.replace(/^[\da-f]+$/i, '#$&') : undefined;
  if (!needsFill(crop)) return undefined;

  const { window } = crop;
  const shown = intersection(window, wholeOf(image));
  const share = Math.min(shown.width / window.width, shown.height / window.height);
  const [width, height] = [window.width * share, window.height * share];
  const view = [shown.x + (shown.width - width) / 2, shown.y + (shown.height - height) / 2, width, height];
  // A blur would fade out towards the picture's edge.
  const opaque = image.hasAlpha
    ? ''
    : '<feComponentTransfer><feFuncA type="discrete" tableValues="1"/></feComponentTransfer>';
  const svg =
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${view.join(' ')}" preserveAspectRatio="none">` +
    `<filter id="b" color-interpolation-filters="sRGB"><feGaussianBlur stdDeviation="${Math.max(width, height) * BLUR_SHARE}"/>${opaque}</filter>` +
    `<image width="${image.width}" height="${image.height}" preserveAspectRatio="none" filter="url(#b)" href="${image.placeholder}"/></svg>`;
  return `url("data:image/svg+xml,${encodeURIComponent(svg)}") 0 0/100% 100%`;
}
