import type { ImgHTMLAttributes } from 'react';
import { autoOr, intrinsicSize } from '../image/fixedShape';
import { FETCH_PRIORITY } from '../image/reactVersion';
import { fromCropUp, untouched, type Candidates } from './candidates';
import { checkImageProps } from './checkImageProps';
import { imageStyle, placeholderStyle } from './imageStyle';
import { sourceOf } from './source';
import type { Framing, ImageProps } from './types';

export type ImgProps = Omit<ImgHTMLAttributes<HTMLImageElement>, 'src' | 'width' | 'height'> &
  Candidates & { width?: number; height?: number };

interface State {
  /** `null` if CropUp does not deliver the picture. */
  framing?: Framing | null;
  hasEnded?: boolean;
}

/** The attributes of an `<Image>`'s `<img>`. */
export function imageProps(props: ImageProps, { framing, hasEnded }: State = {}): ImgProps {
  const source = sourceOf(props, framing);
  if (process.env.NODE_ENV !== 'production') checkImageProps(props, source);
  // prettier-ignore
  const {
    src: _src, width: _width, height: _height, fill: _fill, loader: _loader, quality: _quality, placeholder: _placeholder,
    blurDataURL: _blur, unoptimized: _unoptimized, onLoadingComplete: _complete, baseUrl: _baseUrl, alias: _alias,
    objectFit: _fit, objectPosition: _position, lazyBoundary: _boundary, lazyRoot: _root, ref: _ref,
    sizes: _sizes, style: _style, preload, priority, overrideSrc, layout, fetchPriority, ...rest
  } = props;
  const { width, height, isFill } = source;
  const isUrgent = preload || priority;
  const isLazy = !isUrgent && (props.loading ?? 'lazy') === 'lazy' && !/^(data|blob):/.test(source.src);
  const sizes = props.sizes ?? (layout === 'responsive' ? '100vw' : undefined);

  // Only a path with a slash before it can be a file of the site.
  const isOurs = source.path !== undefined && (framing !== null || !source.src.startsWith('/'));
  const candidates = isOurs ? fromCropUp(source, props, sizes, framing) : untouched(source, props, sizes);
  // With `auto` the browser ignores the file's own shape, so the box must have one.
  const isAuto = isOurs && isLazy && candidates.sizes && (isFill || (width && height && !source.imported));
  const chosen = isAuto ? autoOr(candidates.sizes!) : candidates.sizes;
  const style = imageStyle(props, source, framing);

  return {
    decoding: 'async',
    ...rest,
    alt: props.alt ?? framing?.alt ?? '',
    [FETCH_PRIORITY]: fetchPriority ?? (isUrgent ? 'high' : undefined),
    loading: isLazy ? 'lazy' : props.loading,
    width,
    height,
    style: {
      containIntrinsicSize: intrinsicSize({ sizes: chosen, width, height }),
      ...style,
      ...(!hasEnded && placeholderStyle(props, source, style, framing)),
    },
    sizes: chosen,
    srcSet: candidates.srcSet,
    // Last, because a browser may start to load as soon as it is set.
    src: overrideSrc || candidates.src,
  };
}

/** The attributes for an `<img>` or a `<source>` of your own. It has no record, and so sets no `object-position`. */
export function getImageProps(props: ImageProps): { props: ImgProps } {
  const given = Object.entries(imageProps(props)).filter(([, value]) => value !== undefined);
  return { props: Object.fromEntries(given) as ImgProps };
}
