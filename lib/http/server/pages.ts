import { existsSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { log } from '../../support/log';
import { packagePath } from '../../support/packageRoot';

type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

async function loadNext(hostname: string, port: number): Promise<Handler> {
  if (!existsSync(packagePath('.next', 'BUILD_ID')))
    throw new Error('The pages are not built. Run "npm run build".');
  const { default: next } = await import('next');
  const app = next({ dev: false, dir: packagePath(), hostname, port, quiet: true });
  await app.prepare();
  return app.getRequestHandler();
}

/** Next.js is loaded for the first page, so a server that only delivers pictures does without its memory. */
export function lazyPages(hostname: string): Handler {
  let loading: Promise<Handler> | undefined;
  return async (request, response) => {
    try {
      const handle = await (loading ??= loadNext(hostname, request.socket.localPort ?? 0));
      await handle(request, response);
    } catch (error) {
      log.error('Cannot show a page.', error);
      if (!response.headersSent)
        response.writeHead(500, { 'Content-Type': 'text/plain', 'Cache-Control': 'no-store' });
      response.end('The page cannot be shown. The server log has the details.');
    }
  };
}
