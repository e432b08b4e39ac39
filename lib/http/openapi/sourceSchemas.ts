import { z } from 'zod';
import type { SourceStatus } from '../../support/apiTypes';
import { itemsOf, named, timeSchema } from './named';

const scanSchema = z.object({
  isUnderWay: z.boolean(),
  filesListed: z.int(),
  filesRead: z.int(),
  finishedAt: timeSchema.nullable(),
});

const sourceSchema = named(
  'Source',
  z.object({
    name: z.string(),
    kind: z.enum(['folder', 'bucket', 'origin']),
    location: z.string(),
    pictures: z.int(),
    missing: z.int(),
    awaitingSuggestion: z.int(),
    error: z.string().nullable().describe('Why the last scan stopped.'),
    scan: scanSchema.nullable().describe('Null for an origin, which cannot be listed.'),
    problems: z
      .array(z.object({ path: z.string(), message: z.string() }))
      .describe('The first of problemCount.'),
    problemCount: z.int(),
  }),
) satisfies z.ZodType<SourceStatus>;

export const sourcesSchema = named('Sources', itemsOf(sourceSchema));
