import type { IncomingMessage, ServerResponse } from 'node:http';
import { loadInstalled } from '../../components/image/records/loadInstalled';
import { SITE } from '../../components/image/site';
import type { RepositoryOptions } from '../crop/siteSetup';
import type * as Runtime from './handlerRuntime';

export type HandlerOptions = RepositoryOptions;
export type Handler = (request: Request) => Promise<Response>;

/** Answers `/api/img`, `/img/…`, `/api/info` and `/api/config` from a folder and a file of edits, with no database. */
export function createHandler(options: HandlerOptions = {}): Handler {
  let handler: Promise<Handler> | undefined;
  return async (request) => {
    // Before any wait, which tells Next.js that the route cannot be answered while the site is built.
    const own = new Request(request.url, { method: request.method, headers: request.headers });
    handler ??= loadInstalled<typeof Runtime>('cropup/internal/handler').then(({ repositoryHandler }) =>
      repositoryHandler({ ...SITE?.repository, ...options }, SITE?.version),
    );
    return (await handler)(own);
  };
}

/** The same for `node:http`, Express or an API route of the Pages Router. */
export const asNodeHandler =
  (handler: Handler) =>
  async ({ url = '/', method, headers }: IncomingMessage, response: ServerResponse): Promise<void> => {
    const given = Object.entries(headers).filter(([name]) => !name.startsWith(':'));
    const init = { method, headers: given.map(([name, value]): [string, string] => [name, `${value}`]) };
    const answer = await handler(new Request(`http://localhost${url}`, init));
    response.writeHead(answer.status, Object.fromEntries(answer.headers));
    response.end(Buffer.from(await answer.arrayBuffer()));
  };
