import { ServerResponse, validateHeaderName, validateHeaderValue, type IncomingMessage } from 'node:http';
import type { Answer } from '../../delivery/answers';

/** Where Node keeps the head from `writeHead` until it is sent. It is not documented, so it is tried first. */
type WithHead = ServerResponse & { _header?: string };

const probe: WithHead = new ServerResponse({ method: 'GET' } as IncomingMessage).writeHead(304);
const canAddLines = /^HTTP\/1.1 304 .*\r\n\r\n$/s.test(probe._header ?? '');

const linesByHeaders = new WeakMap<Answer['headers'], string>();

function linesOf(headers: Answer['headers']): string {
  const lines = Object.entries(headers)
    .filter(([name]) => name !== 'Content-Length')
    .map(([name, value]) => {
      validateHeaderName(name);
      validateHeaderValue(name, value);
      return `${name}: ${value}\r\n`;
    });
  const text = [...lines, '\r\n'].join('');
  linesByHeaders.set(headers, text);
  return text;
}

/** For an answer whose headers never change. Checking and joining them anew would take a seventh of a cache hit. */
export function sendHit(response: WithHead, { status, headers, body }: Answer): void {
  if (!canAddLines) return void response.writeHead(status, headers).end(body);
  const lines = linesByHeaders.get(headers) ?? linesOf(headers);
  response.writeHead(status, body && ['Content-Length', body.length]);
  response._header = response._header?.slice(0, -2) + lines;
  response.end(body);
}
