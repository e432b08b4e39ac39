import type { Fill } from '../crop';
import { z } from 'zod';
import { ALIAS_NAME } from '../crop/alias';

const error = 'expected a fraction from 0 to 1';
const fraction = z.number({ error }).min(0, { error }).max(1, { error });
const length = fraction.gt(0, { error: 'expected more than 0' });
// Tolerance for floating-point error in sums of fractions.
const SLACK = 1e-4;

export const pointSchema = z.strictObject({ x: fraction, y: fraction });

export const rectSchema = z
  .strictObject({ x: fraction, y: fraction, width: length, height: length })
  .refine(({ x, y, width, height }) => x + width <= 1 + SLACK && y + height <= 1 + SLACK, {
    error: 'x + width and y + height must each be at most 1',
  });

export const aliasNameSchema = z
  .string()
  .max(64)
  .regex(ALIAS_NAME, 'expected lower-case letters, digits and hyphens, starting with a letter');

export const overridesSchema = z.record(aliasNameSchema, rectSchema);

const FILL = 'expected #rrggbb, transparent or blur';

export const fillSchema = z
  .string({ error: FILL })
  .toLowerCase()
  .regex(/^(#[0-9a-f]{6}|transparent|blur)$/, FILL)
  .transform((text) => text as Fill);

/** Everything that decides a crop. */
export const editsSchema = z
  .object({
    focus: pointSchema,
    area: rectSchema.nullable(),
    overrides: overridesSchema,
    keepWhole: z.boolean(),
    fill: fillSchema,
  })
  .partial();
