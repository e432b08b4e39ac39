import { setTimeout as sleep } from 'node:timers/promises';
import { startServer } from './server';

export const BROWSER = { accept: 'image/avif,image/webp,*/*' };

export const stageOf = (response) => response.headers.get('x-rendition');

/** Asks as visitors do until the final is there. Beside busy cores that takes a while, since it yields to all. */
export async function finalOf(server, route, headers = BROWSER) {
  for (;;) {
    const response = await server.get(route, headers);
    if (stageOf(response) !== 'draft') return response;
    await response.arrayBuffer();
    await sleep(100);
  }
}

export async function startRefining({ env = {}, ...options } = {}) {
  return startServer({ ...options, env: { CROPUP_REFINE: '', ...env } });
}
