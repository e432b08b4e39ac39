import { isSignedWith } from '../../lib/support/webhookSignature';
import type { WebhookEvent } from '../../lib/support/webhookTypes';

/** A request that is older than this could be a replay. */
const TOLERANCE_SECONDS = 5 * 60;

/** The event in a request, or else why it cannot be believed. */
export async function verifyWebhook(
  request: Request,
  secrets: string[],
): Promise<{ event: WebhookEvent } | { refusal: string }> {
  const [id, timestamp, signature] = ['id', 'timestamp', 'signature'].map((name) =>
    request.headers.get(`webhook-${name}`),
  );
  if (!id || !timestamp || !signature)
    return { refusal: 'Expected the headers webhook-id, webhook-timestamp and webhook-signature.' };
  if (!(Math.abs(Date.now() / 1000 - Number(timestamp)) <= TOLERANCE_SECONDS))
    return { refusal: 'The timestamp is more than five minutes off. Check the clocks of both servers.' };
  const body = await request.text();
  if (!(await isSignedWith({ id, timestamp, body }, signature, secrets)))
    return {
      refusal: 'The signature does not match. Give the site the same CROPUP_WEBHOOK_SECRET as CropUp.',
    };
  return { event: JSON.parse(body) as WebhookEvent };
}
