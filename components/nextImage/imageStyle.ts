import type { CSSProperties } from 'react';
import type { Source } from './source';
import type { Framing, ImageProps } from './types';

const FILL = {
  position: 'absolute',
  height: '100%',
  width: '100%',
  left: 0,
  top: 0,
  right: 0,
  bottom: 0,
} as const;

const OLD_LAYOUTS: Record<string, CSSProperties | undefined> = {
  intrinsic: { maxWidth: '100%', height: 'auto' },
  responsive: { width: '100%', height: 'auto' },
};

/** Tailwind's and Bootstrap's classes that fit a picture into its box, or that place it. */
const PLACING_CLASS = /(^|[\s:])object-(fit-)?(contain|scale|none|top|bottom|left|right|\[)/;

/** Whether the author has asked for all of the picture, whatever the shape of its box. */
export const isContained = ({ style, className = '', objectFit }: ImageProps): boolean =>
  /^(contain|scale-down)$/.test(style?.objectFit ?? objectFit ?? '') ||
  /(^|[\s:])object-(fit-)?(contain|scale)/.test(className);

/** Whether the focus may decide where the picture lies in its box. */
export function followsFocus({ style, className = '', objectFit, objectPosition }: ImageProps): boolean {
  const fit = style?.objectFit ?? objectFit ?? 'cover';
  return fit === 'cover' && !(style?.objectPosition ?? objectPosition) && !PLACING_CLASS.test(className);
}

function blurred(url: string): string {
  // Under `next dev` it is a link, which a drawing in a background may not follow.
  if (!url.startsWith('data:')) return url;
  const filter =
    '<feGaussianBlur stdDeviation="20"/><feComponentTransfer><feFuncA type="discrete" tableValues="1"/></feComponentTransfer>';
  const href = url.replace(/[&"<]/g, (character) => `&#${character.charCodeAt(0)};`);
  const svg = `<svg xmlns="http://www.w3.org/2000/svg"><filter id="b" color-interpolation-filters="sRGB">${filter}</filter><image width="100%" height="100%" preserveAspectRatio="xMidYMid slice" filter="url(#b)" href="${href}"/></svg>`;
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}

export function imageStyle(props: ImageProps, source: Source, framing?: Framing | null): CSSProperties {
  const { className, layout = '', style } = props;
  const objectFit = props.objectFit as CSSProperties['objectFit'];
  return {
    // Nobody wants a stretched picture. But a class may say how to fit it, and would lose against this.
    ...(source.isFill && {
      ...FILL,
      objectFit: objectFit ?? (source.path && !className ? 'cover' : undefined),
    }),
    objectPosition: props.objectPosition ?? (followsFocus(props) ? framing?.objectPosition : undefined),
    // Hides the alt text while the picture loads.
    color: 'transparent',
    ...style,
    ...OLD_LAYOUTS[layout],
  };
}

/** What shows until the picture has loaded. */
export function placeholderStyle(
  props: ImageProps,
  source: Source,
  style: CSSProperties,
  framing?: Framing | null,
): CSSProperties | undefined {
  const { placeholder = 'empty', blurDataURL = source.imported?.blurDataURL ?? framing?.blurDataURL } = props;
  const url =
    placeholder === 'blur' ? blurDataURL && blurred(blurDataURL) : placeholder !== 'empty' && placeholder;
  if (!url) return undefined;
  return {
    backgroundImage: `url(${JSON.stringify(url)})`,
    backgroundSize: style.objectFit === 'contain' ? 'contain' : 'cover',
    backgroundPosition: style.objectPosition ?? '50% 50%',
    backgroundRepeat: 'no-repeat',
  };
}
