import type { Suggestion } from './record';
import { pointAsRect } from './rect';
import type { Edits, Point, Rect, Rotation, Size } from './types';

export const ROTATIONS = [0, 90, 180, 270] as const;

const UNIT = { width: 1, height: 1 };

/** Any multiple of 90 degrees, as one of the four. */
export const asRotation = (degrees: number): Rotation => (((degrees % 360) + 360) % 360) as Rotation;

export const turnSize = ({ width, height }: Size, by: Rotation = 0): Size =>
  by % 180 === 0 ? { width, height } : { width: height, height: width };

/** Where `rect` lies once the picture has turned clockwise. It is in fractions, unless the picture's size is given. */
export function turnRect(rect: Rect, by: Rotation, picture: Size = UNIT): Rect {
  if (by === 0) return rect;
  // Rounded, so that four turns give the same numbers and none is just below zero.
  const tidy = (value: number) => Number(value.toFixed(12)) + 0;
  const [left, top] = [rect.x, rect.y];
  const right = tidy(picture.width - left - rect.width);
  const bottom = tidy(picture.height - top - rect.height);
  const corner = { 90: { x: bottom, y: left }, 180: { x: right, y: bottom }, 270: { x: top, y: right } }[by];
  return { ...corner, ...turnSize(rect, by) };
}

/** A stored rectangle may reach a hair beyond the far edges, but not beyond the near ones. */
function turnMark(rect: Rect, by: Rotation): Rect {
  const turned = turnRect(rect, by);
  return { ...turned, x: Math.max(0, turned.x), y: Math.max(0, turned.y) };
}

function turnPoint(point: Point, by: Rotation): Point {
  const { x, y } = turnMark(pointAsRect(point), by);
  return { x, y };
}

export const turnSuggestion = (suggestion: Suggestion | null, by: Rotation): Suggestion | null =>
  suggestion && {
    ...suggestion,
    focus: turnPoint(suggestion.focus, by),
    area: suggestion.area && turnMark(suggestion.area, by),
    faces: suggestion.faces.map((face) => turnRect(face, by)),
  };

type Turnable = Partial<Edits> & { rotation?: Rotation; suggestion?: Suggestion | null };

/** The same marks on the picture at another rotation. */
export function turnedTo<Marks extends Turnable>(marks: Marks, rotation: Rotation): Marks {
  const by = asRotation(rotation - (marks.rotation ?? 0));
  if (by === 0) return marks;
  const { focus, area, overrides, suggestion } = marks;
  const turnedOverrides = Object.entries(overrides ?? {}).map(([alias, rect]) => [alias, turnMark(rect, by)]);
  return {
    ...marks,
    rotation,
    ...(focus && { focus: turnPoint(focus, by) }),
    ...(area && { area: turnMark(area, by) }),
    ...(overrides && { overrides: Object.fromEntries(turnedOverrides) }),
    ...(suggestion && { suggestion: turnSuggestion(suggestion, by) }),
  };
}
