import { z } from 'zod';
import { jsonAnswer } from '../../delivery/answers';
import { named } from '../openapi/named';
import type { Context, Route } from '../route';

const healthSchema = named('Health', z.object({ status: z.literal('ok') }));

async function ready({ service }: Context) {
  await service.checkReady();
  return jsonAnswer(200, { status: 'ok' });
}

async function metrics({ service }: Context) {
  const text = await service.metricsText();
  const headers = { 'Content-Type': 'text/plain; version=0.0.4; charset=utf-8', 'Cache-Control': 'no-store' };
  return { status: 200, headers, body: Buffer.from(text) };
}

export const operationRoutes: Route[] = [
  {
    method: 'GET',
    path: '/api/health',
    access: 'public',
    handle: ready,
    about: {
      id: 'getHealth',
      summary: '200 while a save would succeed, else 503',
      answers: { 200: healthSchema },
    },
  },
  {
    method: 'GET',
    path: '/api/health/ready',
    access: 'public',
    handle: ready,
    about: { id: 'getReadiness', summary: 'The same as /api/health', answers: { 200: healthSchema } },
  },
  {
    method: 'GET',
    path: '/api/health/live',
    access: 'public',
    handle: async () => jsonAnswer(200, { status: 'ok' }),
    about: { id: 'getLiveness', summary: '200 while the process answers', answers: { 200: healthSchema } },
  },
  {
    method: 'GET',
    path: '/api/metrics',
    access: 'editor',
    handle: metrics,
    about: { id: 'getMetrics', summary: 'Metrics for Prometheus', answers: { 200: ['text/plain'] } },
  },
];
