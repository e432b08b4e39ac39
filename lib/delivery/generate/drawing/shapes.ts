import { z } from 'zod';
import { element, type Attributes } from '../../../render/artwork/markup';
import { ALIGNMENTS, layOutText } from '../../../render/lettering/layOutText';
import { BLACK, cssColour } from '../../../support/colour';
import type { SiteFont } from '../../../support/fonts';
import { colourField, numberField } from '../fields';
import { fillField, paintOf } from './fills';
import { MAX_COORDINATE, parsePathData } from './pathData';

const coordinate = numberField(-MAX_COORDINATE, MAX_COORDINATE);
const length = numberField(0, MAX_COORDINATE);
const stroked = { stroke: colourField.optional(), strokeWidth: numberField(0, 200).default(1) };
const painted = { ...stroked, fill: fillField.optional() };
const box = { x: coordinate, y: coordinate, width: length, height: length };

const pathField = z
  .string()
  .max(100_000)
  .transform((text, context) => {
    const parsed = parsePathData(text);
    if ('segments' in parsed) return parsed.segments;
    context.addIssue({ code: 'custom', message: parsed.problem });
    return z.NEVER;
  });

export const shapeField = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('line'),
    x1: coordinate,
    y1: coordinate,
    x2: coordinate,
    y2: coordinate,
    ...stroked,
  }),
  z.strictObject({ type: z.literal('rectangle'), ...box, radius: length.optional(), ...painted }),
  z.strictObject({ type: z.literal('ellipse'), ...box, ...painted }),
  z.strictObject({ type: z.literal('path'), d: pathField, ...painted }),
  z.strictObject({
    type: z.literal('text'),
    x: coordinate,
    y: coordinate,
    text: z.string().max(1000),
    font: z.string().optional(),
    size: numberField(4, 1000).default(16),
    width: numberField(1, MAX_COORDINATE).optional(),
    align: z.enum(ALIGNMENTS).optional(),
    ...painted,
  }),
]);

type WithFont<Given> = Given extends { type: 'text' }
  ? Omit<Given, 'font'> & { font?: string | SiteFont }
  : Given;

export type Shape = WithFont<z.output<typeof shapeField>>;

/** With no paint of its own, text is filled with black and any other shape is outlined in it. */
export async function drawShape(shape: Shape, index: number): Promise<string> {
  const given = 'fill' in shape ? shape.fill : undefined;
  const isBare = !given && !shape.stroke;
  const fill = isBare && shape.type === 'text' ? BLACK : given;
  const stroke = fill ? shape.stroke : (shape.stroke ?? BLACK);
  const { paint = 'none', definition = '' } = fill ? paintOf(fill, `fill${index}`) : {};
  const [name, geometry] = await geometryOf(shape);
  const outline = stroke && { stroke: cssColour(stroke), 'stroke-width': shape.strokeWidth };
  return definition + element(name, { ...geometry, fill: paint, ...outline });
}

async function geometryOf(shape: Shape): Promise<[string, Attributes]> {
  switch (shape.type) {
    case 'line':
      return ['line', { x1: shape.x1, y1: shape.y1, x2: shape.x2, y2: shape.y2 }];
    case 'rectangle':
      return ['rect', { x: shape.x, y: shape.y, width: shape.width, height: shape.height, rx: shape.radius }];
    case 'ellipse': {
      const [rx, ry] = [shape.width / 2, shape.height / 2];
      return ['ellipse', { cx: shape.x + rx, cy: shape.y + ry, rx, ry }];
    }
    case 'path':
      return ['path', { d: shape.d.join('') }];
    case 'text': {
      const { path, width } = await layOutText(shape.text, shape);
      // With no width to align within, the text aligns on x itself.
      const shift = shape.width ? 0 : (width * ALIGNMENTS.indexOf(shape.align ?? 'left')) / 2;
      return [
        'path',
        { d: path, transform: `translate(${shape.x - shift} ${shape.y})`, 'stroke-linejoin': 'round' },
      ];
    }
  }
}
