import { z } from 'zod';
import { overridesSchema, pointSchema, rectSchema } from '../settings/geometry';
import { textSchema } from '../support/validation';

export const altSchema = textSchema(2000);

export const maxAgeSchema = z.int().min(0).max(31_536_000).nullable();

export const imagePatchSchema = z
  .strictObject({
    focus: pointSchema,
    area: rectSchema.nullable(),
    overrides: overridesSchema,
    alt: altSchema,
    path: z.string(),
    private: z.boolean(),
    maxAge: maxAgeSchema,
  })
  .partial();
