import { revalidateTag } from 'next/cache.js';
import { SECRET_FORM, isWebhookSecret } from '../../lib/support/webhookSignature';
import type { WebhookEvent } from '../../lib/support/webhookTypes';
import { verifyWebhook } from './verifyWebhook';

export interface WebhookHandlerOptions {
  /** One secret, or several with commas between them. Default: `CROPUP_WEBHOOK_SECRET`. */
  secret?: string;
  /** More to do for a verified event, such as purging a CDN. If it throws, CropUp sends the event again. */
  onEvent?(event: WebhookEvent): unknown;
}

/** A route handler that verifies CropUp's webhook, and revalidates the pages that asked for the picture's record. */
export const createWebhookHandler =
  ({ secret, onEvent }: WebhookHandlerOptions = {}) =>
  async (request: Request): Promise<Response> => {
    // Read for each request, since a build need not have the secret.
    const secrets = (secret ?? process.env.CROPUP_WEBHOOK_SECRET ?? '').match(/[^\s,]+/g);
    // These answers are in plain words, because CropUp's admin page shows them.
    if (!secrets?.every(isWebhookSecret))
      return new Response(`The site’s CROPUP_WEBHOOK_SECRET: ${SECRET_FORM}`, { status: 500 });
    const verdict = await verifyWebhook(request, secrets);
    if ('refusal' in verdict) return new Response(verdict.refusal, { status: 401 });

    // The usual "max" would show one more visitor the old page, even of a picture that is now private.
    for (const tag of verdict.event.data.tags) revalidateTag(tag, { expire: 0 });
    await onEvent?.(verdict.event);
    return new Response(null, { status: 204 });
  };
