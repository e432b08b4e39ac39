import type { ImgHTMLAttributes, Ref } from 'react';
import type { Size } from '../../lib/crop/types';

/** What importing a picture gives. */
export interface StaticImageData extends Size {
  src: string;
  blurDataURL?: string;
  blurWidth?: number;
  blurHeight?: number;
}

export interface ImageLoaderProps {
  src: string;
  width: number;
  quality?: number;
}

export type ImageLoader = (props: ImageLoaderProps) => string;

type Pixels = number | `${number}`;

/** The props of next/image, with `baseUrl` and `alias`. */
export interface ImageProps extends Omit<
  ImgHTMLAttributes<HTMLImageElement>,
  'src' | 'srcSet' | 'width' | 'height' | 'placeholder'
> {
  src: string | StaticImageData | { default: StaticImageData };
  /** In a server component, the stored alt text is the default. */
  alt?: string;
  width?: Pixels;
  height?: Pixels;
  fill?: boolean;
  loader?: ImageLoader;
  quality?: Pixels;
  preload?: boolean;
  priority?: boolean;
  placeholder?: 'blur' | 'empty' | `data:image/${string}`;
  blurDataURL?: string;
  unoptimized?: boolean;
  overrideSrc?: string;
  onLoadingComplete?(img: HTMLImageElement): void;
  ref?: Ref<HTMLImageElement>;
  /** The CropUp server. By default `NEXT_PUBLIC_CROPUP_URL`, or else the site itself. */
  baseUrl?: string;
  /** Crops to this alias's window. `width` and `height` may then be left out. */
  alias?: string;
  /** From before Next.js 13. */
  layout?: string;
  objectFit?: string;
  objectPosition?: string;
  lazyBoundary?: string;
  lazyRoot?: string;
}

/** The little of a record that an `<Image>` needs, and so all that goes to the browser. */
export interface Framing {
  revision?: string;
  alt?: string;
  objectPosition?: string;
  blurDataURL?: string;
  /** Of the alias. */
  size?: Size;
  hasSizeStep?: boolean;
}
