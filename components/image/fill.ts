import { needsFill, type ExactCrop } from '../../lib/crop/computeCrop';
import { BLUR_SHARE } from '../../lib/crop/keepWhole';
import type { PublicRecord } from '../../lib/crop/record';
import { centreOf, intersection, scaleSize, wholeOf } from '../../lib/crop/rect';

type Filled = Pick<PublicRecord, 'width' | 'height' | 'fill' | 'hasAlpha' | 'placeholder'>;

/** The part of the picture that a blurred fill is made from, as an SVG view box, and the blur in pixels of the original. */
export function blurOf({ window, marks }: ExactCrop): { view: string; sigma: number } {
  const shown = intersection(window, wholeOf(marks.size));
  const { width, height } = scaleSize(
    window,
    Math.min(shown.width / window.width, shown.height / window.height),
  );
  const { x, y } = centreOf(shown);
  return {
    view: [x - width / 2, y - height / 2, width, height].join(' '),
    sigma: Math.max(width, height) * BLUR_SHARE,
  };
}

/** What the server draws behind a crop that is kept whole, as a CSS `background`. A URL's own `background` wins. */
export function fillBackground(image: Filled, crop: ExactCrop, background?: string): string | undefined {
  if (!crop.keepsWhole) return undefined;
  const fill = background ?? image.fill ?? 'blur';
  if (fill !== 'blur') return /^#?\w+$/.test(fill) ? fill.replace(/^[\da-f]+$/i, '#$&') : undefined;
  if (!needsFill(crop)) return undefined;

  const { view, sigma } = blurOf(crop);
  // A blur would fade out towards the picture's edge.
  const opaque = image.hasAlpha
    ? ''
    : '<feComponentTransfer><feFuncA type="discrete" tableValues="1"/></feComponentTransfer>';
  const svg =
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${view}" preserveAspectRatio="none">` +
    `<filter id="b" color-interpolation-filters="sRGB"><feGaussianBlur stdDeviation="${sigma}"/>${opaque}</filter>` +
    `<image width="${image.width}" height="${image.height}" preserveAspectRatio="none" filter="url(#b)" href="${image.placeholder}"/></svg>`;
  return `url("data:image/svg+xml,${encodeURIComponent(svg)}") 0 0/100% 100%`;
}
