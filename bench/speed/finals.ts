import { statSync } from 'node:fs';
import sharp from 'sharp';
import { filesUnder } from '../../e2e/support/files';
import { BROWSER, finalOf } from '../../e2e/support/finals';
import { millisecondsOf } from '../../lib/jobs/CpuShare';
import { startCropUp } from '../support/cropUp';
import { geometricMean, mean, printTable, sum } from '../support/report';
import { cpuSecondsOf } from '../support/resident';
import { losslessCrop } from './photos';
import { butteraugli, lengthAt, ssimulacra2 } from './scores';

const SIZES = [200, 400, 800, 1280, 1920].map((width) => ({ width, height: Math.round(width / 1.5) }));
/** Around sharp's default of 80. */
const WEBP_QUALITIES = [70, 80, 88];
/** It takes minutes on anything wider. */
const BUTTERAUGLI_WIDTH = 800;
const SITE_PHOTOS = 5000;

/** What finals cost, and their bytes against sharp's default WebP of the same window at the same score. */
export async function measureFinals({ photos, cleanUp }) {
  const server = await startCropUp(cleanUp, { CROPUP_WARM: 'off' });
  async function withCpu(work) {
    const [before, results] = [await cpuSecondsOf(server.pid), []];
    for (const photo of photos) results.push(await work(photo));
    return { results, seconds: ((await cpuSecondsOf(server.pid)) - before) / photos.length };
  }
  const uploads = await withCpu(({ name, bytes }) => server.upload(name, bytes));

  const [rows, cropSeconds] = [[], []];
  for (const size of SIZES) {
    const { results, seconds } = await withCpu(async ({ name }) => {
      const route = `/api/img?src=${name}&args=${size.width}x${size.height}`;
      const draft = await server.bytes(route, BROWSER);
      return { draft, final: Buffer.from(await (await finalOf(server, route)).arrayBuffer()) };
    });
    const judged = [];
    for (const [at, photo] of photos.entries())
      judged.push(await judge(await losslessCrop(server, photo, size), results[at]));
    const all = (field: string) => judged.map((each) => each[field]);
    cropSeconds.push(seconds);
    rows.push([
      `${size.width} × ${size.height}`,
      ...[seconds, seconds / mean(all('sharpSeconds'))].map((value) => value.toFixed(2)),
      ...['bytesByScore', 'bytesByDistance', 'draftBytes'].map((field) =>
        geometricMean(all(field)).toFixed(3),
      ),
      ...[mean(all('score')), Math.min(...all('score')), Math.max(...all('score')), mean(all('draftScore'))],
    ]);
  }
  printTable(
    'A draft and its final. CPU is to one sharp().avif({ quality: 56 }), and bytes to sharp’s default WebP',
    [
      'size',
      'CPU s',
      'ratio',
      'bytes at equal SSIMULACRA 2',
      'at equal Butteraugli',
      'draft’s bytes',
      'mean score',
      'lowest',
      'highest',
      'draft’s',
    ],
    rows,
  );

  const gigabytesIn = (folder: string) =>
    (sum(filesUnder(server.dataDir, folder).map((file) => statSync(file).size)) * SITE_PHOTOS) /
    photos.length /
    1e9;
  printTable(
    `${SITE_PHOTOS} such photos in these ${SIZES.length} sizes`,
    ['CPU hours for uploads', 'for drafts and finals', 'GB of originals', 'of levels', 'of renditions'],
    [
      [
        ...[uploads.seconds, sum(cropSeconds)].map((seconds) => (seconds * SITE_PHOTOS) / 3600),
        ...['originals', 'levels', 'cache'].map(gigabytesIn),
      ],
    ],
  );
  await server.stop();
}

async function judge(reference: Buffer, { draft, final }) {
  const { data, info: raw } = await sharp(reference).raw().toBuffer({ resolveWithObject: true });
  const measure = async (picture: Buffer) => ({
    length: picture.length,
    score: await ssimulacra2(reference, picture),
    distance: raw.width <= BUTTERAUGLI_WIDTH ? await butteraugli(reference, picture) : NaN,
  });
  const webps = [];
  for (const quality of WEBP_QUALITIES)
    webps.push(await measure(await sharp(reference).webp({ quality }).toBuffer()));
  const ours = await measure(final);
  const before = process.cpuUsage();
  await sharp(data, { raw }).avif({ quality: 56 }).toBuffer();
  return {
    sharpSeconds: millisecondsOf(process.cpuUsage(before)) / 1000,
    bytesByScore: ours.length / lengthAt(webps, 'score', ours.score),
    bytesByDistance: ours.length / lengthAt(webps, 'distance', ours.distance),
    draftBytes: draft.length / webps[1].length,
    score: ours.score,
    draftScore: await ssimulacra2(reference, draft),
  };
}
