import { z } from 'zod';
import { backdrop } from '../../../render/artwork/markup';
import { colourField, listField, numberField } from '../fields';
import type { PictureGenerator } from '../types';
import { drawShape, shapeField } from './shapes';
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
export const drawing: PictureGenerator<z.output<typeof schema>> = {
  method: 'POST',

  plan({ body, refuse, dpr }) {
    const plan = body(schema);
    const problem = workloadProblem(plan.shapes, plan, dpr);
    return problem ? refuse(problem) : plan;
  },

  async draw({ width, height, background, shapes }) {
    const elements = [];
    for (const [index, shape] of shapes.entries()) elements.push(await drawShape(shape, index));
    return { width, height, svg: backdrop(background) + elements.join(''), isolated: true };
  },
};
