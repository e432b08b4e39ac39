import { z } from 'zod';
import type {
  BatchResult,
  EmptiedTrash,
  FolderPage,
  ImageCount,
  ImagePage,
  MovedFolder,
} from '../../support/apiTypes';
import { recordSchema } from './imageSchemas';
import { itemsOf, named } from './named';

const paged = { nextCursor: z.string().nullable() };

export const pageSchema = named(
  'ImagePage',
  itemsOf(recordSchema).extend(paged),
) satisfies z.ZodType<ImagePage>;

export const countSchema = z.object({
  count: z.int(),
  isExact: z.boolean().describe('false where a search has more matches than are counted.'),
}) satisfies z.ZodType<ImageCount>;

export const folderPageSchema = named(
  'FolderPage',
  itemsOf(z.object({ name: z.string(), path: z.string() })).extend(paged),
) satisfies z.ZodType<FolderPage>;

export const movedFolderSchema = z.object({
  folder: z.string(),
  moved: z.int(),
  left: z.int(),
}) satisfies z.ZodType<MovedFolder>;

const failureSchema = named(
  'Failure',
  z.object({
    id: z.string(),
    ok: z.literal(false),
    error: z.object({ code: z.string(), message: z.string() }),
  }),
);

export const batchResultSchema = named(
  'BatchResult',
  z.union([
    z.object({ id: z.string(), ok: z.literal(true), record: recordSchema.optional() }),
    failureSchema,
  ]),
) satisfies z.ZodType<BatchResult>;

export const emptiedTrashSchema = z.object({
  erased: z.int(),
  kept: z.array(failureSchema),
}) satisfies z.ZodType<EmptiedTrash>;
