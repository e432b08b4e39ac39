import { jsonAnswer } from '../../delivery/answers';
import type { Context, Route } from '../route';

async function ready({ service }: Context) {
  await service.checkReady();
  return jsonAnswer(200, { status: 'ok' });
}

async function metrics({ service }: Context) {
  const text = await (service.metricsOfAllWorkers?.() ?? service.metrics.text());
  const headers = { 'Content-Type': 'text/plain; version=0.0.4; charset=utf-8', 'Cache-Control': 'no-store' };
  return { status: 200, headers, body: Buffer.from(text) };
}

export const operationRoutes: Route[] = [
  { method: 'GET', path: '/api/health', access: 'public', handle: ready },
  { method: 'GET', path: '/api/health/ready', access: 'public', handle: ready },
  {
    method: 'GET',
    path: '/api/health/live',
    access: 'public',
    handle: async () => jsonAnswer(200, { status: 'ok' }),
  },
  { method: 'GET', path: '/api/metrics', access: 'editor', handle: metrics },
];
