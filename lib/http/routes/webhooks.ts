import { jsonAnswer } from '../../delivery/answers';
import { discardFailures, retryFailures, webhookStatus } from '../../library/webhooks/failures';
import { noContent, type Route } from '../route';

export const webhookRoutes: Route[] = [
  {
    method: 'GET',
    path: '/api/webhooks',
    access: 'admin',
    handle: async ({ service }) => jsonAnswer(200, await webhookStatus(service)),
  },
  {
    method: 'POST',
    path: '/api/webhooks/retry',
    access: 'admin',
    handle: ({ service }) => retryFailures(service).then(noContent),
  },
  {
    method: 'DELETE',
    path: '/api/webhooks/failures',
    access: 'admin',
    handle: ({ service }) => discardFailures(service).then(noContent),
  },
];
