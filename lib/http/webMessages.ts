import { Readable } from 'node:stream';
import type { ReadableStream as NodeReadableStream } from 'node:stream/web';
import type { ApiAnswer, ApiRequest } from './route';

export function fromWebRequest(request: Request): ApiRequest {
  const { pathname, search } = new URL(request.url);
  return {
    method: request.method,
    url: pathname + search,
    header: (name) => request.headers.get(name) ?? undefined,
    body: () => (request.body ? Readable.fromWeb(request.body as NodeReadableStream) : Readable.from([])),
  };
}

export function toResponse({ status, headers, cookies = [], body }: ApiAnswer, method: string): Response {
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
