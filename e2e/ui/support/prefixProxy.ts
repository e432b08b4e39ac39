import { request } from 'node:http';
import { listen } from '../../component/support/listen';

/** A site that hands `prefix` on to `upstream()` with the prefix taken off, and notes what else it is asked for. */
export async function startPrefixProxy(prefix, upstream) {
  const strays = [];
  const proxy = await listen((incoming, outgoing) => {
    if (!incoming.url.startsWith(`${prefix}/`)) {
      strays.push(incoming.url);
      return outgoing.writeHead(404).end();
    }
    const { method, headers } = incoming;
    const onward = request(upstream() + incoming.url.slice(prefix.length), { method, headers }, (answer) =>
      answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers)),
    );
    incoming.pipe(onward.on('error', () => outgoing.destroy()));
  });
  return { ...proxy, strays };
}
