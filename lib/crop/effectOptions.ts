import type { Size } from './types';

/** One of CropUp's, or a name under `fonts` in cropup.config.json. */
export type FontName =
  `${'sans' | 'serif' | 'mono'}${'' | '-bold' | '-italic' | '-bold-italic'}` | (string & {});

export type WatermarkPosition =
  'auto' | 'center' | 'left' | 'right' | `${'top' | 'bottom'}${'' | '-left' | '-right'}`;

export type FilterName =
  | 'sepia'
  | 'blackwhite'
  | 'greyscale'
  | 'invert'
  | 'gotham'
  | 'hisatch'
  | 'losatch'
  | 'lomograph'
  | 'polaroid';

/**
 * Effects by query parameter, in the order in which they are applied after the crop. A colour is a CSS name
 * or hex. Lengths are in pixels, and are multiplied by `dpr`.
 */
export type EffectOptions = {
  /** Cuts away a plain border, before the crop. Only the server knows the size that is left. */
  trim?: boolean;
  /** The colour to replace. It needs `replaceWith`. */
  replaceColor?: string;
  replaceWith?: string;
  /** How far a channel may be off, in percent. Default: 5. */
  replaceTolerance?: number;
  /** 0.2 to 5. Above 1 lightens the midtones. */
  gamma?: number;
  /** −255 to 255 */
  brightness?: number;
  /** −100 to 100 */
  contrast?: number;
  /** −100 to 100 */
  saturation?: number;
  /** Whole degrees, −360 to 360 */
  hue?: number;
  /** One hue for every pixel, 0 to 360. 0 is red. */
  setHue?: number;
  greyscale?: boolean;
  edges?: boolean;
  invert?: boolean;
  tint?: string;
  filter?: FilterName | 'none';
  /** 0 to 100 */
  blur?: number;
  /** 0 to 10 */
  sharpen?: number;
  /** Darkens the corners. */
  vignette?: boolean;
  /** Dots of cyan, magenta, yellow and black, as in print */
  halftone?: boolean;
  /** Opacity in whole percent */
  alpha?: number;
  /** As `rotate`, but within the same frame: it zooms in until no corner is empty. */
  tilt?: number;
  /** Degrees clockwise, −360 to 360 */
  rotate?: number;
  /** `x` mirrors left and right. */
  flip?: 'x' | 'y' | 'xy' | 'none';
  /** Of the corners. `max` makes a circle of a square. */
  radius?: number | 'max';
  /** 0 to 1000, added on every side */
  border?: number;
  borderColor?: string;
  /** The path of a public picture in the library */
  watermark?: string;
  watermarkText?: string;
  /** Default: `auto`, the corner farthest from the focus. */
  watermarkPosition?: WatermarkPosition;
  /** In whole percent. Default: 70. */
  watermarkOpacity?: number;
  /** The most it takes of the picture's width and height, in whole percent. Default: 30. */
  watermarkSize?: number;
  watermarkColor?: string;
  watermarkFont?: FontName;
  /** Bits for each pixel. Up to 8 gives a palette, 24 has no transparency, and 32 has. */
  bitDepth?: 1 | 2 | 4 | 8 | 24 | 32;
  /** The resolution that the file states, 1 to 10000. No pixel changes. */
  dpi?: number;
};

/** The upright box around a picture that is turned by some degrees. */
export function rotatedSize({ width, height }: Size, degrees: number): Size {
  const radians = (degrees * Math.PI) / 180;
  const [cos, sin] = [Math.abs(Math.cos(radians)), Math.abs(Math.sin(radians))];
  return { width: Math.round(width * cos + height * sin), height: Math.round(width * sin + height * cos) };
}

/** The size of a crop's output once its effects are applied, for the `width` and `height` of an `<img>`. */
export function sizeWithEffects(output: Size, { rotate = 0, border = 0 }: EffectOptions = {}, dpr = 1): Size {
  const { width, height } = rotatedSize(output, rotate);
  const added = 2 * Math.round(border * dpr);
  return { width: width + added, height: height + added };
}
