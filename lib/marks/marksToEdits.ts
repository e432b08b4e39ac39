import type { Edits, Point, Rect, Size } from '../crop';
import { toAliasName } from '../crop/alias';
import { tidyFraction } from '../crop/args';
import {
  CENTRE,
  WHOLE,
  centreOf,
  contains,
  intersection,
  moveInside,
  pointAsRect,
  roundWindow,
  toFractions,
  toPixels,
} from '../crop/rect';
import { aliasNameSchema } from '../settings/geometry';
import { quote } from '../support/errors';
import { invalid } from '../support/problems';
import type { Marks } from './systems/types';

/** Editors' tools let a handle slip a little over the edge. */
const SLACK = 0.01;

export const hasGeometry = ({ focus, area, crops }: Marks): boolean =>
  Boolean(focus ?? area ?? crops?.length);

/** Whether the marks are only the centre that their system gives every picture. */
export function isOnlyDefault(
  { centreIsDefault, focus, area, crops, inPixels }: Marks,
  picture: Size,
): boolean {
  if (!centreIsDefault || !focus || area || crops?.length) return false;
  if (!inPixels) return focus.x === CENTRE.x && focus.y === CENTRE.y;
  // Pixels are rounded, and may have been counted before EXIF rotation.
  const isCentreOf = (width: number, height: number) =>
    Math.abs(focus.x - width / 2) <= 0.5 && Math.abs(focus.y - height / 2) <= 0.5;
  return isCentreOf(picture.width, picture.height) || isCentreOf(picture.height, picture.width);
}

/** The same for a picture of unknown size, of which any pixel could be the centre. */
export const mayBeOnlyDefault = (marks: Marks): boolean =>
  isOnlyDefault(marks, { width: (marks.focus?.x ?? 0) * 2, height: (marks.focus?.y ?? 0) * 2 });

/** Another system's marks as edits of a picture of this size, with what could not be carried over exactly. */
export function marksToEdits(marks: Marks, picture: Size, aliases: readonly { alias: string }[]) {
  const notes: string[] = [];
  const basis = marks.inPixels ? pixelBasis(marks, picture) : { width: 1, height: 1 };
  const bounds = marks.inPixels
    ? `the picture, which is ${basis.width} × ${basis.height} pixels`
    : 'the picture';
  const describe = ({ x, y }: Point) =>
    marks.inPixels ? `${x}, ${y}` : `${tidyFraction(x * 100)}%, ${tidyFraction(y * 100)}%`;

  function toRect(given: Rect, what: string): Rect {
    if (given.width <= 0 || given.height <= 0) throw invalid(`${what} has no width or no height.`);
    const rect = toFractions(given, basis);
    const inside = intersection(rect, WHOLE);
    // A box round a point near the edge hangs over it. One whose middle is outside is in other units.
    if (
      !contains(WHOLE, pointAsRect(centreOf(rect)), SLACK) ||
      Math.min(inside.width, inside.height) < 1e-6
    ) {
      throw invalid(`${what}, around ${describe(centreOf(given))}, lies outside ${bounds}.`);
    }
    return { ...tidy(inside), width: tidyFraction(inside.width), height: tidyFraction(inside.height) };
  }

  const given = marks.focus && toFractions(pointAsRect(marks.focus), basis);
  if (marks.focus && given && !contains(WHOLE, given, SLACK)) {
    throw invalid(`The focus, at ${describe(marks.focus)}, lies outside ${bounds}.`);
  }
  const area = marks.area ? toRect(marks.area, 'The area') : null;
  if (given && area && !contains(area, given, SLACK))
    notes.push('The focus lay outside the area, and was moved to its edge.');
  const focus = tidy(moveInside(given ?? (area ? centreOf(area) : CENTRE), area ?? WHOLE));

  const overrides: Edits['overrides'] = {};
  for (const [name, rect] of marks.crops ?? []) {
    const alias = toAliasName(name);
    if (!aliasNameSchema.safeParse(alias).success || Object.hasOwn(overrides, alias)) {
      throw invalid(
        `The crop ${quote(name)} gives no alias of its own. Rename it, in Latin letters and digits.`,
      );
    }
    overrides[alias] = toRect(rect, `The crop ${quote(name)}`);
    if (!aliases.some((each) => each.alias === alias)) {
      notes.push(
        `Its crop ${quote(name)} is kept, and takes effect once cropup.config.json has an alias "${alias}".`,
      );
    }
  }

  if (marks.hardLimit) {
    const { x, y, width, height } = roundWindow(
      toPixels(toRect(marks.hardLimit, 'The crop'), picture),
      picture,
    );
    notes.push(
      `Its crop was a hard limit, which CropUp does not store. To show nothing outside it, add rect=${[x, y, width, height]} to its URLs.`,
    );
  }
  return { edits: { focus, area, overrides } satisfies Edits, notes };
}

const tidy = ({ x, y }: Point): Point => ({ x: tidyFraction(x), y: tidyFraction(y) });

/** A file that was scaled since keeps its marks. A size with its sides swapped was taken before EXIF rotation. */
function pixelBasis({ measuredOn }: Marks, picture: Size): Size {
  if (!measuredOn || (measuredOn.width === picture.height && measuredOn.height === picture.width))
    return picture;
  if (Math.abs((measuredOn.width * picture.height) / (measuredOn.height * picture.width) - 1) < 0.02)
    return measuredOn;
  throw invalid(
    `It is about a picture of ${measuredOn.width} × ${measuredOn.height} pixels, but the file is ${picture.width} × ${picture.height}.`,
  );
}
