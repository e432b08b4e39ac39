import { z } from 'zod';
import type { WebhookStatus } from '../../support/webhookTypes';
import { named, timeSchema } from './named';

const failureSchema = z.object({
  id: z.string(),
  type: z.enum(['image.created', 'image.updated', 'image.deleted']),
  path: z.string().nullable(),
  attempts: z.int(),
  failedAt: timeSchema,
  reason: z.string(),
  nextAttemptAt: timeSchema.nullable().describe('Null once CropUp has given up.'),
});

export const webhookStatusSchema = named(
  'WebhookStatus',
  z.object({
    url: z.string().nullable(),
    stopped: z.boolean(),
    undelivered: z.int(),
    failed: z.int(),
    items: z.array(failureSchema).describe('The latest failures.'),
  }),
) satisfies z.ZodType<WebhookStatus>;
