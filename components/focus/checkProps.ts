import type { Point, Rect } from '@/lib/crop';
import { ALIAS_NAME } from '@/lib/crop/alias';
import type { FocusEditorProps } from './types';

const isFraction = (value: unknown) => typeof value === 'number' && value >= 0 && value <= 1;
const isSize = (value: unknown) => typeof value === 'number' && value > 0 && value < Infinity;
const isPoint = (point: Point | null) => isFraction(point?.x) && isFraction(point?.y);
const isRect = (rect: Rect | null) =>
  isPoint(rect) && [rect?.width, rect?.height].every((side) => isSize(side) && isFraction(side));

function demand(holds: boolean, name: string, expected: string, given: unknown): void {
  if (!holds)
    throw new TypeError(`<FocusEditor>: ${name} must be ${expected}, not ${JSON.stringify(given)}.`);
}

const RECT = '{ x, y, width, height } in fractions from 0 to 1';

/** Marks in pixels or percent would otherwise lie unseen, far outside the picture. */
export function checkProps({ src, value, onChange, aliases = [], width, height }: FocusEditorProps): void {
  const { focus, area, overrides, fill } = value ?? {};
  demand(typeof src === 'string' && src !== '', 'src', "a picture's URL", src);
  demand(typeof onChange === 'function', 'onChange', 'a function', onChange);
  demand(typeof (value ?? {}) === 'object', 'value', 'an object or null', value);
  demand(!focus || isPoint(focus), 'value.focus', '{ x, y } in fractions from 0 to 1', focus);
  demand(!area || isRect(area), 'value.area', RECT, area);
  demand(
    !fill || /^(#[0-9a-f]{6}|transparent|blur)$/i.test(fill),
    'value.fill',
    '#rrggbb, transparent or blur',
    fill,
  );
  for (const [alias, rect] of Object.entries(overrides ?? {}))
    demand(isRect(rect), `value.overrides.${alias}`, RECT, rect);
  const size = [width, height];
  demand(
    size.every(isSize) || size.every((side) => side === undefined),
    'width and height',
    'both above 0, or both left out',
    { width, height },
  );
  demand(Array.isArray(aliases), 'aliases', 'a list', aliases);
  aliases.forEach((each, index) => {
    const isValid = typeof each?.alias === 'string' && isSize(each.width) && isSize(each.height);
    demand(isValid, `aliases[${index}]`, '{ alias, width, height }', each);
    demand(
      ALIAS_NAME.test(each.alias),
      `aliases[${index}].alias`,
      'lower-case letters, digits and hyphens',
      each.alias,
    );
    const isFirst = aliases.findIndex(({ alias }) => alias === each.alias) === index;
    demand(isFirst, `aliases[${index}].alias`, 'a name that no other has', each.alias);
  });
}
