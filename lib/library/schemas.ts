import { z } from 'zod';
import { editsSchema } from '../settings/geometry';
import { textSchema } from '../support/validation';

export const altSchema = textSchema(2000);

export const maxAgeSchema = z.int().min(0).max(31_536_000).nullable();

export const imagePatchSchema = z
  .strictObject({
    ...editsSchema.shape,
    alt: altSchema,
    path: z.string(),
    private: z.boolean(),
    maxAge: maxAgeSchema,
  })
  .partial();
