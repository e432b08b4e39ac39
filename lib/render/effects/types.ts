import type { Sharp } from 'sharp';
import type { Point, Rect, Size } from '../../crop';
import type { SiteFonts } from '../../support/fonts';
import type { Asked, EffectName } from '../../urls/effects/table';
import type { Pixels } from '../types';

/** What is known of the picture between two effects, before any pixel is touched. In output pixels. */
export interface Stage {
  size: Size;
  /** An upright part that is all picture: no margin, border or empty corner. */
  picture: Rect;
  focus: Point;
  dpr: number;
  cornerRadius?: number;
  addsAlpha?: boolean;
  /** Half transparent all over. */
  isFaded?: boolean;
  /** The size of the library picture that is to be laid over this one. */
  overlay?: Size;
  fonts?: SiteFonts;
}

export interface Tools {
  openOverlay?(size: Size): Promise<Sharp>;
}

/** Changes one frame, in place if it likes. */
export type Painter = (frame: Pixels) => Sharp | Promise<Sharp | Pixels>;

/** `Settings` decides the pixels, and goes into the cache key as JSON. */
export interface Effect<Name extends EffectName, Settings = Asked<Name>> {
  /** Only for an effect that depends on the stage or changes it. */
  plan?(asked: Asked<Name>, stage: Stage): { settings: Settings; changes?: Partial<Stage> };
  /** Runs once for a picture, however many frames it has. */
  painter(settings: Settings, tools: Tools): Painter | Promise<Painter>;
}
