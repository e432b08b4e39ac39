import { existsSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import path from 'node:path';
import type createNext from 'next';
import type { Settings } from '../../settings/readSettings';
import { log } from '../../support/log';
import { packagePath } from '../../support/packageRoot';
import { tidiedUrl } from './subPath';

type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

/** A checkout has the pages where they were built. A package has a copy, with a Next.js of its own beside it. */
const pagesFolder = () =>
  existsSync(packagePath('next.config.mjs')) ? packagePath() : packagePath('dist', 'pages');

async function loadNext(hostname: string, port: number): Promise<Handler> {
  const dir = pagesFolder();
  if (!existsSync(path.join(dir, '.next', 'BUILD_ID')))
    throw new Error('The pages are not built. Run "npm run build".');
  const next = createRequire(path.join(dir, 'next.config.mjs'))('next') as typeof createNext;
  const app = next({ dev: false, dir, hostname, port, quiet: true });
  await app.prepare();
  return app.getRequestHandler();
}

/** Next.js is loaded for the first page, so a server that only delivers pictures does without its memory. */
export function lazyPages({ host, basePath }: Settings): Handler {
  let loading: Promise<Handler> | undefined;
  return async (request, response) => {
    const tidied = tidiedUrl(request.url ?? '/', basePath);
    if (tidied) return void response.writeHead(308, { Location: tidied }).end();
    try {
      const handle = await (loading ??= loadNext(host, request.socket.localPort ?? 0));
      await handle(request, response);
    } catch (error) {
      log.error('Cannot show a page.', error);
      if (!response.headersSent)
        response.writeHead(500, { 'Content-Type': 'text/plain', 'Cache-Control': 'no-store' });
      response.end('The page cannot be shown. The server log has the details.');
    }
  };
}
