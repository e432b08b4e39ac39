import type { Route } from '../route';
import { adminRoutes } from './admin';
import { generatorRoutes } from './generators';
import { imageRoutes } from './images';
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
  ...imageRoutes,
  ...originalRoutes,
  ...recoveryRoutes,
  ...sourceRoutes,
  ...sessionRoutes,
  ...adminRoutes,
  ...webhookRoutes,

  ...generatorRoutes,
];
