import type { IncomingMessage, ServerResponse } from 'node:http';
import { Readable, pipeline } from 'node:stream';
import type { ApiAnswer } from '../route';

/** A rest this short is read and dropped, which keeps the connection usable. */
const SHORT_BODY = 256 * 1024;
const LINGER_MS = 1000;

export function sendAnswer(request: IncomingMessage, response: ServerResponse, answer: ApiAnswer): void {
  const { status, headers, cookies, body } = answer;
  if (cookies) response.setHeader('Set-Cookie', cookies);

  if (body instanceof Readable) {
    response.writeHead(status, headers);
    if (request.method !== 'HEAD') return void pipeline(body, response, () => {});
    body.destroy();
    response.end();
  } else if (hasLongUnreadBody(request)) {
    // Closing with data unread resets the connection, so the client first gets a moment to read the answer.
    response.writeHead(status, { ...headers, Connection: 'close' }).write(body ?? '');
    setTimeout(() => response.end(), LINGER_MS);
  } else {
    response.writeHead(status, headers).end(body);
    request.resume();
  }
}

const hasLongUnreadBody = ({ complete, headers }: IncomingMessage) =>
  !complete && (headers['transfer-encoding'] !== undefined || Number(headers['content-length']) > SHORT_BODY);
