import { signUrl } from '../../lib/access/signing';
import { SIGNING_KEY } from '../support/cropUp';
import { alternate, mean, median, percentile, printTable } from '../support/report';
import { during, runLoad } from './load';
import { startBare, startNext } from './peers';
import { cropUpPath, newCrops } from './photos';

const accept = 'image/webp,*/*';

const URLS = 1000;

/** Rates over many URLs, requested round-robin. next/image has one for each photo, since it allows few widths. */
export async function measureHits({ cropUp, photos, cleanUp }) {
  const sizes = newCrops(photos, [[320, 240]]);
  const paths = Array.from({ length: URLS }, () => cropUpPath(sizes(), 'webp'));
  const bodies = [];
  for (const path of paths) bodies.push(await cropUp.bytes(path));
  const [next, bare] = [await startNext(photos, cropUp.dataDir), await startBare(bodies)];
  cleanUp.push(next.stop, bare.stop);
  const targets = {
    CropUp: [cropUp.url, paths],
    'signed, with an expiry': [
      cropUp.url,
      paths.map((path) => signUrl(path, { key: SIGNING_KEY, expiresAt: new Date(Date.now() + 3_600_000) })),
    ],
    'mounted in Next.js': [next.url, paths],
    'next/image': [next.url, photos.map(({ name }) => `/_next/image?url=/${name}&w=320&q=80`)],
    'node:http': [bare.url, paths.map((_, index) => `/${index}`)],
  };

  const contenders = { 200: {}, 304: {} };
  for (const [name, [url, list]] of Object.entries(targets)) {
    const headers = { accept };
    const etags = new Map<string, string>();
    for (const path of list)
      etags.set(path, (await fetch(url + path, { headers, method: 'HEAD' })).headers.get('etag'));
    let count = 0;
    const rate = (extra) => async () =>
      (
        await runLoad(url, {
          connections: 16,
          headers,
          ...extra,
          next: during(1000, () => list[count++ % list.length]),
        })
      ).perSecond;
    contenders[200][name] = rate({});
    contenders[304][name] = rate({ status: 304, etags });
  }
  const rates = [await alternate<string>(5, contenders[200]), await alternate<string>(5, contenders[304])];
  printTable(
    `Cached answers a second: ${URLS} URLs of ${Math.round(mean(bodies.map(({ length }) => length)) / 1024)} KB, 16 connections`,
    ['server', ...['hits', '304s'].flatMap((kind) => [kind, 'of next/image', 'of node:http'])],
    Object.keys(targets).map((name) => [
      name,
      ...rates.flatMap((rate) => [
        rate[name],
        `${(rate[name] / rate['next/image']).toFixed(1)} ×`,
        `${Math.round((100 * rate[name]) / rate['node:http'])}%`,
      ]),
    ]),
  );

  const crops = newCrops(photos, [
    [1100, 700],
    [400, 300],
  ]);
  const [p50s, p99s] = [[], []];
  for (let round = 0; round < 5; round++) {
    const [{ latencies }] = await Promise.all([
      runLoad(cropUp.url, {
        connections: 16,
        pauseMs: 10,
        headers: { accept },
        next: during(2000, () => paths[0]),
      }),
      runLoad(cropUp.url, { connections: 8, next: during(2000, () => cropUpPath(crops(), 'webp')) }),
    ]);
    p50s.push(median(latencies));
    p99s.push(percentile(latencies, 0.99));
  }
  printTable('Hits while 8 clients ask for new crops, ms', ['median', 'p99'], [[median(p50s), median(p99s)]]);
}
