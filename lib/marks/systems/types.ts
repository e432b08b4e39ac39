import type { Point, Rect, Size } from '../../crop';
import type { Fields } from '../read/Fields';

/** What another system knows of one picture, as plain data. */
export interface Marks {
  /** Otherwise they are fractions. */
  inPixels?: boolean;
  /** The size that the pixels were counted in, if the export tells. */
  measuredOn?: Size;
  focus?: Point;
  /** The system also stores the centre for a picture that nobody touched. */
  centreIsDefault?: boolean;
  area?: Rect;
  /** By the other system's name for each crop. */
  crops?: [name: string, Rect][];
  /** A rectangle outside which the other system showed nothing. */
  hardLimit?: Rect;
  alt?: string;
}

export interface Entry {
  /** The picture's path as the other system spells it. */
  name?: string;
  marks: Marks;
  /** It counts only if no other entry is about the picture. */
  isDraft?: boolean;
}

export interface System {
  /** Fields that name the picture, and fields that hold its marks. A header needs one of each. */
  names: string[];
  values: string[];
  /** Marks belong to each use of a picture, so two that differ are no mistake. */
  marksEachUse?: true;
  read(row: Fields): Entry[];
}
