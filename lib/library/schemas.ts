import { z } from 'zod';
import { ROTATIONS } from '../crop/turn';
import { editsSchema, fillSchema, pointSchema } from '../settings/geometry';
import { pathProblem } from '../support/picturePaths';
import { textSchema } from '../support/validation';
import { DESCRIPTION_LIMITS as LIMITS, distinctTags } from './description';

export const altSchema = textSchema(2000);

export const maxAgeSchema = z.int().min(0).max(31_536_000).nullable();

export const rotationSchema = z.literal(ROTATIONS, { error: 'expected 0, 90, 180 or 270' });

export const tagsSchema = z
  .array(textSchema(LIMITS.tag).trim().min(1))
  .overwrite(distinctTags)
  .max(LIMITS.tags);

export const descriptionSchema = z
  .object({
    caption: textSchema(LIMITS.caption),
    credit: textSchema(LIMITS.credit),
    copyright: textSchema(LIMITS.copyright),
    tags: tagsSchema,
  })
  .partial();

export const imagePatchSchema = z
  .strictObject({
    ...editsSchema.shape,
    rotation: rotationSchema,
    alt: altSchema,
    ...descriptionSchema.shape,
    path: z.string(),
    private: z.boolean(),
    maxAge: maxAgeSchema,
    acceptWarnings: z.boolean(),
  })
  .partial();

export const pathSchema = z
  .string()
  .refine((text) => !pathProblem(text), 'expected a path such as team/offsite.jpg');

export const SUGGESTED_BY = ['metadata', 'faces', 'saliency', 'none'] as const;

// A face that the picture's edge cuts through reaches outside it.
const anyRect = z.object({ x: z.number(), y: z.number(), width: z.number(), height: z.number() });

export const suggestionSchema = z.object({
  focus: pointSchema,
  area: anyRect.nullable().default(null),
  source: z.enum(SUGGESTED_BY),
  faces: z.array(anyRect).default([]),
  keepWhole: z.boolean().optional(),
  fill: fillSchema.optional(),
});

export const acceptedWarningsSchema = z.array(textSchema(200));
