import type { CSSProperties } from 'react';
import type { Edits } from '../../lib/crop/types';
import type { CropUpConfig } from '../image/knownPicture';

/** In fractions of the picture. `cropImage`, `computeCrop` and `PATCH /api/images/:id` take it as it is. */
export type FocusValue = Required<Edits>;

export interface FocusEditorProps extends Omit<CropUpConfig, 'limits'> {
  /** Any URL of the whole picture that an `<img>` can show. */
  src: string;
  /** What is left out has its default: the focus in the middle, and no area. A picture's record will do. */
  value: Partial<FocusValue> | null | undefined;
  /** Called for each step of a drag, always with the whole value. */
  onChange(value: FocusValue): void;
  /** The original's size, where `src` is a smaller copy. How tight a crop is depends on it. */
  width?: number;
  height?: number;
  className?: string;
  style?: CSSProperties;
}
