import type { Point, Rect, Suggestion } from '../crop';
import type { SuggestInput } from '../render/suggestInput';
import type { Pixels } from '../render/types';

export interface Suggester {
  /** Rejects with a `DetectorError`, since a detector that fails has not found that there is nothing. */
  suggest(input: SuggestInput): Promise<Suggestion>;
  /** A picture is on its way, so whatever takes long to start may start now. */
  warmUp(): void;
  close(): void;
}

export interface SuggesterOptions {
  /** `metadata` reads only the regions that the file carries, and starts no detector. */
  mode: 'on' | 'metadata';
  /** For metadata that cannot be read. */
  onError(error: unknown): void;
}

/** Something found in a picture, in fractions of it. */
export interface Detection extends Rect {
  /** How sure the finder is, from 0 to 1. */
  score: number;
}

export interface DetectedObject extends Detection {
  kind: 'person' | 'animal' | 'thing';
}

export interface TextLine extends Detection {
  /** Typeset lines are exactly level. Those on a photographed sign seldom are. */
  isLevel: boolean;
}

/** Each call runs a model on an opaque picture, so ask only what is needed. */
export interface Detector {
  faces(pixels: Pixels): Detection[];
  objects(pixels: Pixels): DetectedObject[];
  text(pixels: Pixels): TextLine[];
}

/** What the worker is given. */
export interface SuggestTask {
  pixels: Pixels;
  /** Where the camera focused. */
  hint?: Point;
}
