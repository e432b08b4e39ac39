import { connect } from 'node:net';

export interface Load {
  connections: number;
  /** The next path to ask for, or `undefined` to stop. */
  next(): string | undefined;
  headers?: Record<string, string>;
  /** By path, for `If-None-Match`. */
  etags?: Map<string, string>;
  status?: number;
  /** Between an answer and the connection's next request. */
  pauseMs?: number;
}

export const during = (ms: number, next: () => string) => {
  const end = performance.now() + ms;
  return () => (performance.now() < end ? next() : undefined);
};

export const times = (count: number, next: () => string) => () => (count-- > 0 ? next() : undefined);

/** A client on bare sockets, because `node:http`'s is slower than the servers that it is to measure. */
export async function runLoad(url: string, load: Load) {
  const latencies: number[] = [];
  const startedAt = performance.now();
  await Promise.all(
    Array.from({ length: load.connections }, () => runConnection(new URL(url), load, latencies)),
  );
  return { perSecond: (latencies.length * 1000) / (performance.now() - startedAt), latencies };
}

const buffer = Buffer.alloc(256 * 1024);

function runConnection(
  { host, hostname, port }: URL,
  { next, headers, etags, status = 200, pauseMs }: Load,
  latencies: number[],
) {
  const lines = Object.entries({ host, ...headers }).map(([name, value]) => `${name}: ${value}\r\n`);
  const rest = ` HTTP/1.1\r\n${lines.join('')}`;
  const condition = (path: string) => (etags ? `if-none-match: ${etags.get(path)}\r\n` : '');
  return new Promise<void>((resolve, reject) => {
    let sentAt = 0;
    let bytesLeft: number | undefined;

    function send() {
      const path = next();
      if (path === undefined) return void (resolve(), socket.destroy());
      sentAt = performance.now();
      socket.write(`GET ${path}${rest}${condition(path)}\r\n`, 'latin1');
    }

    function callback(length: number): boolean {
      if (bytesLeft === undefined) {
        const headLength = buffer.indexOf('\r\n\r\n') + 4;
        const head = buffer.toString('latin1', 0, headLength);
        // Next.js sends a route handler's answer in chunks.
        const stated = /transfer-encoding: chunked/i.test(head)
          ? Infinity
          : /content-length: (\d+)/i.exec(head)?.[1];
        const bodyLength = status === 304 ? 0 : Number(stated);
        if (Number(head.slice(9, 12)) !== status || Number.isNaN(bodyLength) || headLength > length) {
          socket.destroy(
            new Error(
              `Unexpected answer from ${host}:\n${buffer.toString('latin1', 0, Math.min(length, 900))}`,
            ),
          );
        }
        bytesLeft = headLength + bodyLength;
      }
      bytesLeft -= length;
      const isLastChunk =
        bytesLeft === Infinity && buffer.toString('latin1', length - 5, length) === '0\r\n\r\n';
      if (bytesLeft > 0 && !isLastChunk) return true;
      bytesLeft = undefined;
      latencies.push(performance.now() - sentAt);
      if (pauseMs) setTimeout(send, pauseMs);
      else send();
      return true;
    }

    const socket = connect(
      { host: hostname, port: Number(port), noDelay: true, onread: { buffer, callback } },
      send,
    );
    socket.on('error', reject).on('close', () => reject(new Error(`${host} closed the connection.`)));
  });
}
