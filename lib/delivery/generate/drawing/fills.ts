import { z } from 'zod';
import { element } from '../../../render/artwork/markup';
import { BLACK, cssColour, type Colour } from '../../../support/colour';
import { colourField, listField, numberField } from '../fields';

const colours = listField(colourField, 2, 16);
const angle = numberField(-360, 360);

const patternSchema = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('hatch'),
    color: colourField.optional(),
    background: colourField.optional(),
    angle: angle.default(45),
    spacing: numberField(2, 200).default(8),
    lineWidth: numberField(0.1, 200).default(1),
    cross: z.boolean().default(false),
  }),
  z.strictObject({ type: z.literal('linear'), colors: colours, angle: angle.default(0) }),
  z.strictObject({ type: z.literal('radial'), colors: colours }),
]);

/** Not a union, whose message would only say that nothing matched. */
export const fillField = z.unknown().transform((given, context) => {
  const result = (typeof given === 'object' ? patternSchema : colourField).safeParse(given);
  for (const { path, message } of result.error?.issues ?? [])
    context.addIssue({ code: 'custom', path, message });
  return result.data ?? z.NEVER;
});

export type ShapeFill = z.output<typeof fillField>;
type Pattern = z.output<typeof patternSchema>;

/** The value for a `fill` attribute, and the definition that it refers to. */
export const paintOf = (fill: ShapeFill, id: string) =>
  'type' in fill
    ? { paint: `url(#${id})`, definition: define(fill, id) }
    : { paint: cssColour(fill), definition: '' };

function define(pattern: Pattern, id: string): string {
  if (pattern.type === 'hatch') return hatch(pattern, id);
  const stops = pattern.colors
    .map((colour, index, all) =>
      element('stop', { offset: index / (all.length - 1), 'stop-color': cssColour(colour) }),
    )
    .join('');
  if (pattern.type === 'radial') return element('radialGradient', { id }, stops);
  return element('linearGradient', { id, gradientTransform: `rotate(${pattern.angle} 0.5 0.5)` }, stops);
}

function hatch(pattern: Extract<Pattern, { type: 'hatch' }>, id: string): string {
  const { color = BLACK, background, spacing, lineWidth, cross } = pattern;
  const tile = { width: spacing, height: spacing };
  const shape = (d: string, colour: Colour) => element('path', { d, fill: cssColour(colour) });
  const bar = (width: number, height: number) => `M0 0h${width}v${height}H0z`;
  return element(
    'pattern',
    { id, ...tile, patternUnits: 'userSpaceOnUse', patternTransform: `rotate(${pattern.angle})` },
    (background ? shape(bar(spacing, spacing), background) : '') +
      shape(bar(spacing, lineWidth) + (cross ? bar(lineWidth, spacing) : ''), color),
  );
}
