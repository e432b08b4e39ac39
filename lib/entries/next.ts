import { createWebhookHandler } from '../../components/next/webhookHandler';

export { createWebhookHandler, type WebhookHandlerOptions } from '../../components/next/webhookHandler';
export type { WebhookEvent } from '../support/webhookTypes';

/** The route handler for CropUp's webhook. It takes its secret from `CROPUP_WEBHOOK_SECRET`. */
export const POST = createWebhookHandler();
