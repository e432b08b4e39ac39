import { jsonAnswer } from '../../delivery/answers';
import { discardFailures, retryFailures, webhookStatus } from '../../library/webhooks/failures';
import { webhookStatusSchema } from '../openapi/webhookSchemas';
import { noContent, type Route } from '../route';

export const webhookRoutes: Route[] = [
  {
    method: 'GET',
    path: '/api/webhooks',
    access: 'admin',
    handle: async ({ service }) => jsonAnswer(200, await webhookStatus(service)),
    about: {
      id: 'getWebhookStatus',
      summary: 'The receiver, and the events that it has not taken',
      answers: { 200: webhookStatusSchema },
    },
  },
  {
    method: 'POST',
    path: '/api/webhooks/retry',
    access: 'admin',
    handle: ({ service }) => retryFailures(service).then(noContent),
    about: { id: 'retryWebhooks', summary: 'Sends the failed events again', answers: { 204: null } },
  },
  {
    method: 'DELETE',
    path: '/api/webhooks/failures',
    access: 'admin',
    handle: ({ service }) => discardFailures(service).then(noContent),
    about: { id: 'discardWebhookFailures', summary: 'Drops the failed events', answers: { 204: null } },
  },
];
