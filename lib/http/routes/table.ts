import type { Route } from '../route';
import { adminRoutes } from './admin';
import { batchRoutes } from './batches';
import { downloadRoutes } from './downloads';
import { generatorRoutes } from './generators';
import { imageRoutes } from './images';
import { listRoutes } from './lists';
import { openApiRoute } from './openApi';
import { operationRoutes } from './operation';
import { originalRoutes } from './originals';
import { publicRoutes } from './public';
import { recoveryRoutes } from './recovery';
import { sessionRoutes } from './session';
import { sourceRoutes } from './sources';
import { webhookRoutes } from './webhooks';

export const ROUTES: Route[] = [
  ...publicRoutes,
  ...operationRoutes,
  openApiRoute(() => ROUTES),
  ...listRoutes,
  ...imageRoutes,
  ...batchRoutes,
  ...downloadRoutes,
  ...originalRoutes,
  ...recoveryRoutes,
  ...sourceRoutes,
  ...sessionRoutes,
  ...adminRoutes,
  ...webhookRoutes,

  ...generatorRoutes,
];
