import { z } from 'zod';
import { CropUpError } from '../support/errors';
import { SECRET_FORM, isWebhookSecret } from '../support/webhookSignature';
import { httpUrl, list } from './fields';

export interface WebhookSettings {
  url: string;
  /** Every secret signs each event, so that a receiver can rotate them. */
  secrets: string[];
}

export const webhookVariables = {
  CROPUP_WEBHOOK_URL: httpUrl().optional(),
  CROPUP_WEBHOOK_SECRET: list(z.string().refine(isWebhookSecret, SECRET_FORM)).default([]),
};

/** A secret alone is no mistake: a site that mounts CropUp has it for receiving. */
export function webhookSettings({
  CROPUP_WEBHOOK_URL: url,
  CROPUP_WEBHOOK_SECRET: secrets,
}: z.infer<z.ZodObject<typeof webhookVariables>>): WebhookSettings | undefined {
  if (!url) return undefined;
  if (secrets.length > 0) return { url, secrets };
  throw new CropUpError(
    'invalid_setting',
    `CROPUP_WEBHOOK_SECRET: CROPUP_WEBHOOK_URL needs it; ${SECRET_FORM}`,
  );
}
