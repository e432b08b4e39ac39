import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { log } from '../../support/log';
import { handleRequest } from '../handleRequest';
import type { ApiRequest } from '../route';
import type { Service } from '../../service/openService';
import { lazyPages } from './pages';
import { sendAnswer } from './sendAnswer';
import { sendHit } from './sendHit';
import { subPathRemover } from './subPath';

/** A client that stops reading lets go of its answer after this. An upload may wait as long in the queue. */
const SILENCE_MS = 5 * 60_000;

class NodeRequest implements ApiRequest {
  readonly method: string;
  readonly url: string;

  constructor(
    private readonly message: IncomingMessage,
    private readonly response: ServerResponse,
  ) {
    this.method = message.method ?? 'GET';
    this.url = message.url ?? '/';
  }

  get address() {
    return this.message.socket.remoteAddress ?? '';
  }

  header(name: string) {
    return this.message.headers[name] as string | undefined;
  }

  /** A client that asks first sends its body only once it is wanted, so a refusal costs it nothing. */
  body() {
    if (this.message.headers.expect) this.response.writeContinue();
    return this.message;
  }
}

/** Answers pictures and the API itself, which is many times faster than a route handler, and gives Next.js the pages. */
export function createHttpServer(service: Service): Server {
  const pages = lazyPages(service.settings);
  const withoutSubPath = subPathRemover(service.settings);
  const logsEveryRequest = service.settings.log === 'requests';

  async function answerInFull(request: NodeRequest, message: IncomingMessage, response: ServerResponse) {
    const answer = await handleRequest(service, request);
    if (!server.listening) response.setHeader('Connection', 'close');
    if (answer) return sendAnswer(message, response, answer);
    // Next.js may yet route this to a handler, which learns the connection's address only from here.
    message.headers['x-forwarded-for'] = [request.header('x-forwarded-for'), request.address]
      .filter(Boolean)
      .join();
    await pages(message, response);
  }

  function onRequest(message: IncomingMessage, response: ServerResponse): void {
    message.url &&= withoutSubPath(message.url);
    const request = new NodeRequest(message, response);
    const hit =
      request.method === 'GET' && !logsEveryRequest ? service.delivery.remembered.answer(request) : undefined;
    if (hit) return sendHit(response, hit);
    answerInFull(request, message, response).catch((error: unknown) => {
      log.error('Cannot send an answer.', error);
      response.destroy();
    });
  }

  // A large upload on a slow line takes a good while.
  const server = createServer(
    { keepAliveTimeout: service.settings.keepAliveMs, requestTimeout: 30 * 60_000 },
    onRequest,
  );
  return server.setTimeout(SILENCE_MS).on('checkContinue', onRequest);
}

/** Takes no new connections, and gives running requests some time to finish. */
export async function drain(server: Server, graceMs: number): Promise<void> {
  server.close();
  const closing = setInterval(() => server.closeIdleConnections(), 20);
  const deadline = setTimeout(() => server.closeAllConnections(), graceMs);
  await once(server, 'close');
  clearInterval(closing);
  clearTimeout(deadline);
}
