import type { ImgHTMLAttributes } from 'react';
import type { Picture, ShapeOptions } from './pictureOptions';
import type { Shape } from './knownPicture';

/** One `<source>` of a `<picture>`. */
export interface CropUpSource extends Shape {
  media: string;
  /** By default the component's own `sizes`. */
  sizes?: string;
}

interface Options extends ShapeOptions {
  /**
   * Makes a box that CSS sizes and whose shape the crop follows. The browser crops, and one download serves
   * a step of this many pixels; with 0 the server crops for each settled size.
   */
  upscaleStep?: number;
  /** A fluid box that fills its positioned parent. */
  fill?: boolean;
  /** Other shapes for other screens. The first whose `media` matches is shown. */
  sources?: readonly CropUpSource[];
}

export type ImgAttributes = Omit<
  ImgHTMLAttributes<HTMLImageElement>,
  'src' | 'srcSet' | 'width' | 'height' | 'children'
>;

export type CropUpImageProps = Picture & Options & ImgAttributes;
