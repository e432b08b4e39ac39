import { z } from 'zod';
import { CENTRE } from '../../crop/rect';
import {
  SUGGESTED_BY,
  acceptedWarningsSchema,
  altSchema,
  descriptionSchema,
  maxAgeSchema,
  rotationSchema,
  pathSchema,
  suggestionSchema,
} from '../../library/schemas';
import { fillSchema, overridesSchema, pointSchema, rectSchema } from '../../settings/geometry';
import { isId } from '../../support/crypto';

export const ORIGINALS_FOLDER = 'originals';
export const SITE_CONFIG = 'cropup.config.json';

/** The manifest's first line. Any change that an older import would misread raises the version. */
export const HEADER = { format: 'cropup-export', version: 1 };

/** Every further line. Unknown fields are refused, so that a misspelt `private` cannot publish a picture. */
export const exportedPictureSchema = z.strictObject({
  path: pathSchema,
  file: pathSchema.refine((text) => !/^~?\/|[\\:]/.test(text), 'expected a path inside the export'),
  sha256: z.string().toLowerCase().optional(),
  id: z.string().refine(isId, 'expected 24 hex digits').optional(),
  focus: pointSchema.default(CENTRE),
  area: rectSchema.nullable().default(null),
  overrides: overridesSchema.default({}),
  keepWhole: z.boolean().optional(),
  fill: fillSchema.optional(),
  rotation: rotationSchema.optional(),
  focusSource: z.enum(['editor', 'import', ...SUGGESTED_BY]),
  /** Only `false`, where a person's marks were made for another file. */
  reviewed: z.boolean().optional(),
  acceptedWarnings: acceptedWarningsSchema.optional(),
  suggestion: suggestionSchema.nullable().default(null),
  alt: altSchema.default(''),
  ...descriptionSchema.shape,
  private: z.boolean().default(false),
  maxAge: maxAgeSchema.default(null),
  createdAt: z.iso.datetime({ offset: true }).optional(),
  formerPaths: z.array(pathSchema).default([]),
  remoteUrls: z.array(z.url({ protocol: /^https?$/ })).default([]),
});

export type ExportedPicture = z.infer<typeof exportedPictureSchema>;
