import { request as forward } from 'node:http';
import { listen } from './listen';

/** Stands between a browser and CropUp. It notes what really crosses the network, and can hold or fail it. */
export async function startWire(target) {
  const urls = [];
  const refused = [];
  const files = [];
  const rules = new Map();
  const server = await listen(async (request, response) => {
    const url = new URL(request.url, target);
    urls.push(url);
    if ((await rules.get(url.searchParams.get('args'))) === 'fail') return response.writeHead(503).end();
    const onward = forward(url, { method: request.method, headers: request.headers }, (answer) => {
      if (answer.statusCode >= 400) refused.push(`${answer.statusCode} ${request.url}`);
      else if (url.pathname === '/api/img') files.push(chunksOf(answer));
      answer.pipe(response.writeHead(answer.statusCode, answer.headers));
    });
    request.pipe(onward.on('error', () => response.destroy()));
  });
  const describe = ({ searchParams }) =>
    [searchParams.get('args'), searchParams.get('dpr')].filter(Boolean).join('@');

  return {
    ...server,
    urls,
    refused,
    /** The bytes of each picture that was sent. */
    files: () => files.map((chunks) => Buffer.concat(chunks)),
    /** The pictures asked for, as `args` or `args@dpr`. */
    pictures: () => urls.filter(({ pathname }) => pathname === '/api/img').map(describe),
    others: () => urls.flatMap(({ pathname }) => (pathname === '/api/img' ? [] : pathname)).sort(),
    /** Keeps the answer for `args` back, until the function that this gives is called. */
    hold(args) {
      let release;
      rules.set(args, new Promise((resolve) => (release = resolve)));
      return () => release();
    },
    fail: (args) => rules.set(args, 'fail'),
    mend: () => rules.clear(),
  };
}

function chunksOf(stream) {
  const chunks = [];
  stream.on('data', (chunk) => chunks.push(chunk));
  return chunks;
}
