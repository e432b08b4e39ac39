import { z } from 'zod';
import type { ImageInfo, ImageRecord, PublicConfig, FileFormat } from '../../crop';
import { maxAgeSchema, rotationSchema } from '../../library/schemas';
import { FILE_FORMATS } from '../../render/decoders/formats';
import { fillSchema, overridesSchema, pointSchema, rectSchema } from '../../settings/geometry';
import { aliasSchema } from '../../settings/siteConfig';
import type { ErrorBody, HistoryEntry } from '../../support/apiTypes';
import { named, timeSchema } from './named';

named('Point', pointSchema);
named('Rect', rectSchema);
named('Fill', fillSchema);

const size = { width: z.int(), height: z.int() };
const suggestionSource = z.enum(['metadata', 'faces', 'saliency', 'none']);

const saved = {
  path: z.string(),
  focus: pointSchema,
  area: rectSchema.nullable(),
  overrides: overridesSchema.describe('The windows set by hand, by alias.'),
  keepWhole: z.boolean(),
  fill: fillSchema,
  focusSource: z.enum(['editor', 'import', ...suggestionSource.options]),
  rotation: rotationSchema.describe(
    'Degrees clockwise. The size and all marks are those of the turned picture.',
  ),
  alt: z.string(),
  caption: z.string(),
  credit: z.string(),
  copyright: z.string(),
  private: z.boolean(),
  maxAge: maxAgeSchema,
  createdAt: timeSchema,
};

const publicFields = {
  id: z.string(),
  ...size,
  format: z.enum(Object.keys(FILE_FORMATS) as FileFormat[]),
  frames: z.int(),
  hasAlpha: z.boolean(),
  ...saved,
  updatedAt: timeSchema,
  revision: z.string().describe('As v in a URL, it lets the answer be cached for good.'),
  placeholder: z.string().describe('A tiny copy of the whole picture, as a data URI.'),
};

const suggestionSchema = named(
  'Suggestion',
  z.object({
    focus: pointSchema,
    area: rectSchema.nullable(),
    source: suggestionSource,
    faces: z.array(rectSchema),
    keepWhole: z.boolean().optional(),
    fill: fillSchema.optional(),
  }),
);

export const recordSchema = named(
  'ImageRecord',
  z.object({
    ...publicFields,
    version: z.int().describe('Counts saves. The ETag is this number in quotes.'),
    bytes: z.int(),
    reviewed: z.boolean(),
    tags: z.array(z.string()),
    hasWarnings: z.boolean().describe('Whether any alias has a warning that no editor has accepted.'),
    acceptedWarnings: z.array(z.string()),
    notices: z.array(z.string()),
    suggestion: suggestionSchema.nullable(),
    deletedAt: timeSchema.nullable(),
    source: z.string().optional().describe('The source that has its file. Absent for an upload.'),
    missing: z.boolean().optional().describe('With source: its file is no longer there.'),
  }),
) satisfies z.ZodType<ImageRecord>;

export const infoSchema = named(
  'ImageInfo',
  z.object({
    ...publicFields,
    crop: z
      .object({ x: z.number(), y: z.number(), width: z.number(), height: z.number() })
      .describe('In the original’s pixels.'),
    output: z.object(size),
  }),
) satisfies z.ZodType<ImageInfo>;

export const saveSchema = named(
  'HistoryEntry',
  z
    .object({
      ...saved,
      version: z.int(),
      action: z.enum([
        'upload',
        'edit',
        'replace',
        'restore',
        'suggest',
        'import',
        'trash',
        'find',
        'change',
        'move',
      ]),
      author: z.string(),
      tags: z.array(z.string()),
    })
    .partial({ private: true, maxAge: true, caption: true, credit: true, copyright: true, tags: true }),
) satisfies z.ZodType<HistoryEntry>;

export const configSchema = named(
  'Config',
  z.object({
    referenceWidth: z.int(),
    referenceHeight: z.int(),
    aliases: z.array(named('Alias', z.object({ ...aliasSchema.in.shape, name: z.string() }))),
    limits: z.object({
      maxSide: z.int(),
      maxOutputPixels: z.int(),
      maxUploadBytes: z.int(),
      sizeStep: z.int().nullable(),
    }),
  }),
) satisfies z.ZodType<PublicConfig>;

export const errorSchema = named(
  'Error',
  z.object({
    error: z.object({
      code: z.string().describe('For programs, such as not_found. It does not change between releases.'),
      message: z.string(),
      current: recordSchema.optional().describe('With path_taken and edit_conflict, the picture concerned.'),
      isSameFile: z
        .boolean()
        .optional()
        .describe('With path_taken on an upload: that picture has this very file.'),
    }),
  }),
) satisfies z.ZodType<ErrorBody>;
