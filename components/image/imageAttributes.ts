import { checkProps } from './checkProps';
import { fixedShape, withAutoSizes } from './fixedShape';
import { fixedStyle } from './fixedStyle';
import type { Picture, ShapeOptions } from './pictureOptions';
import { defaultBaseUrl } from './site';

export type ImageOptions = Picture & ShapeOptions & { sizes?: string; alt?: string };

/** Under their names in HTML. The values are plain text, which a template has to escape. */
export interface ImageAttributes {
  alt: string;
  loading: 'lazy' | 'eager';
  fetchpriority?: 'high';
  style?: string;
  width?: number;
  height?: number;
  sizes?: string;
  srcset?: string;
  src: string;
}

const declarations = (style: Record<string, string | number | undefined>) =>
  Object.entries(style)
    .flatMap(([name, value]) => (value ? `${name.replace(/[A-Z]/g, '-$&').toLowerCase()}:${value}` : []))
    .join(';');

/** The attributes that `<CropUpImage>` gives the `<img>` of a fixed shape, for any template. */
export function imageAttributes(given: ImageOptions): ImageAttributes {
  if (process.env.NODE_ENV !== 'production') checkProps(given, 'imageAttributes');
  const { image, config, priority, baseUrl = defaultBaseUrl() } = given;
  const { format, quality, background, keepWhole, effects, fallback, grant } = given;
  const options = { baseUrl, format, quality, background, keepWhole, effects, fallback, grant };
  const known = { path: given.src ?? given.image?.path, image, config, options };
  const shape = withAutoSizes(!priority, [fixedShape(known, given, given.sizes)])[0]!;
  const attributes: ImageAttributes = {
    alt: given.alt ?? image?.alt ?? '',
    loading: priority ? 'eager' : 'lazy',
    fetchpriority: priority ? 'high' : undefined,
    style: declarations(fixedStyle(known, given, shape, given.unstyled)) || undefined,
    width: shape.width,
    height: shape.height,
    sizes: shape.sizes,
    srcset: shape.srcSet,
    // Last, because a browser may start to load as soon as it is set.
    src: shape.src,
  };
  // Drops unset attributes, which a template's loop would write as "undefined".
  return Object.fromEntries(
    Object.entries(attributes).filter(([, value]) => value !== undefined),
  ) as ImageAttributes;
}
