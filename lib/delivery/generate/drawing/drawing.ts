import { z } from 'zod';
import { backdrop } from '../../../render/artwork/markup';
import { messageOf } from '../../../support/errors';
import { colourField, listField, numberField } from '../fields';
import type { PictureGenerator } from '../types';
import { drawShape, shapeField, type Shape } from './shapes';
import { workloadProblem } from './workload';

const MAX_SHAPES = 1000;
const side = numberField(1, 100_000, 'whole number');

const schema = z.strictObject({
  width: side,
  height: side,
  background: colourField.optional(),
  shapes: listField(shapeField, 0, MAX_SHAPES),
});

/** Shapes, each painted over those before it. */
export const drawing: PictureGenerator<Omit<z.output<typeof schema>, 'shapes'> & { shapes: Shape[] }> = {
  method: 'POST',

  plan({ body, refuse, font, dpr }) {
    const plan = body(schema);
    const problem = workloadProblem(plan.shapes, plan, dpr);
    if (problem) refuse(problem);
    const shapes = plan.shapes.map((shape, index) => {
      try {
        return shape.type === 'text' ? { ...shape, font: font(shape.font) } : shape;
      } catch (cause) {
        return refuse(`shapes.${index}.${messageOf(cause)}`);
      }
    });
    return { ...plan, shapes };
  },

  async draw({ width, height, background, shapes }) {
    const elements = [];
    for (const [index, shape] of shapes.entries()) elements.push(await drawShape(shape, index));
    return { width, height, svg: backdrop(background) + elements.join(''), isolated: true };
  },
};
