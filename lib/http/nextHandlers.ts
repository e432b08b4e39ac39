import { Readable } from 'node:stream';
import type { ReadableStream as NodeReadableStream } from 'node:stream/web';
import { errorAnswer } from '../delivery/answers';
import { CropUpError } from '../support/errors';
import type { ApiAnswer, ApiRequest } from './route';
import { getService } from './sharedService';

/** A Next.js route handler for every CropUp route and method. */
export async function webHandler(webRequest: Request): Promise<Response> {
  const { pathname, search } = new URL(webRequest.url);
  const request: ApiRequest = {
    method: webRequest.method,
    url: pathname + search,
    header: (name) => webRequest.headers.get(name) ?? undefined,
    body: () =>
      webRequest.body ? Readable.fromWeb(webRequest.body as NodeReadableStream) : Readable.from([]),
  };
  const [service, { handleRequest }] = await Promise.all([getService(), import('./handleRequest')]);
  const answer = await handleRequest(service, request);
  return toResponse(
    answer ?? errorAnswer(new CropUpError('not_found', 'There is no such route.')),
    request.method,
  );
}

function toResponse({ status, headers, cookies = [], body }: ApiAnswer, method: string): Response {
  const init = {
    status,
    headers: [
      ...Object.entries(headers),
      ...cookies.map((cookie): [string, string] => ['Set-Cookie', cookie]),
    ],
  };
  if (method === 'HEAD' && body instanceof Readable) body.destroy();
  if (method === 'HEAD' || !body) return new Response(null, init);
  return new Response((body instanceof Readable ? Readable.toWeb(body) : body) as BodyInit, init);
}

export const GET = webHandler;
export const HEAD = webHandler;
export const POST = webHandler;
export const PUT = webHandler;
export const PATCH = webHandler;
export const DELETE = webHandler;
export const OPTIONS = webHandler;
