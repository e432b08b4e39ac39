export type FileFormat = 'jpeg' | 'png' | 'webp' | 'avif' | 'gif' | 'heic' | 'bmp' | 'tiff' | 'pdf' | 'svg';

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export interface Rect extends Point, Size {}

/** What is drawn where a window reaches beyond the picture. A colour is `#rrggbb`. */
export type Fill = `#${string}` | 'transparent' | 'blur';

/** Quarter turns of a whole picture, in degrees clockwise. */
export type Rotation = 0 | 90 | 180 | 270;

/** What an editor stores, in fractions of the picture as displayed. */
export interface Edits {
  focus: Point;
  area: Rect | null;
  overrides: Record<string, Rect>;
  /** Never cut the area, even if the window must then reach beyond the picture. */
  keepWhole?: boolean;
  fill?: Fill;
}

/** A picture's displayed size in pixels, with whatever edits it has. */
export interface Picture extends Size, Partial<Edits> {
  format?: FileFormat;
}

export interface Alias extends Size {
  alias: string;
  name: string;
  /** The part of the frame that the site covers with text, in fractions of the output. */
  keepClear?: Rect;
  /** Wins over the picture's own. */
  keepWhole?: boolean;
}

export interface CropConfig {
  referenceWidth: number;
  referenceHeight: number;
  aliases: readonly Alias[];
}

export type CropMode = 'fit' | 'max' | 'pad' | 'min';

/** The parsed form of an `args` string. */
export interface CropArgs {
  width?: number;
  height?: number;
  focus?: Point;
  area?: Rect;
  alias?: string;
  mode?: CropMode;
  zoom?: boolean;
  /** Wins over the alias and the picture. In a URL it is a parameter of its own, and no part of `args`. */
  keepWhole?: boolean;
}

export interface Crop {
  /** The part of the original that is shown, in whole pixels. */
  window: Rect;
  output: Size;
  /** Where the window lands in the output. It fills the output, except in Pad and where the area is kept whole. */
  content: Rect;
}
