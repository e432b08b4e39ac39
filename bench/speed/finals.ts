import sharp from 'sharp';
import { BROWSER, finalOf } from '../../e2e/support/finals';
import { startCropUp } from '../support/cropUp';
import { geometricMean, mean, printTable } from '../support/report';
import { losslessCrop } from './photos';
import { butteraugli, ssimulacra2 } from './scores';

const SIZE = { width: 800, height: 533 };
/** Around sharp's default of 80. */
const WEBP_QUALITIES = [70, 80, 88];

/** Finals against sharp's default WebP of the same window, at the quality that gives the same score. */
export async function measureFinals({ photos, cleanUp }) {
  const server = await startCropUp(cleanUp, {});
  const rows = [];
  for (const { name, bytes } of photos) {
    await server.upload(name, bytes);
    const route = `/api/img?src=${name}&args=${SIZE.width}x${SIZE.height}`;
    const draft = await server.bytes(route, BROWSER);
    const startedAt = performance.now();
    const final = Buffer.from(await (await finalOf(server, route)).arrayBuffer());
    const seconds = (performance.now() - startedAt) / 1000;

    const reference = await losslessCrop(server, { name, bytes }, SIZE);
    const judge = async (picture: Buffer) => ({
      length: picture.length,
      score: await ssimulacra2(reference, picture),
      distance: await butteraugli(reference, picture),
    });
    const webps = [];
    for (const quality of WEBP_QUALITIES)
      webps.push(await judge(await sharp(reference).webp({ quality }).toBuffer()));
    const ours = await judge(final);
    const ratios = ['score', 'distance'].map((by) => ours.length / lengthAt(webps, by, ours[by]));
    rows.push([
      name,
      await ssimulacra2(reference, draft),
      ours.score,
      seconds,
      draft.length / webps[1].length,
      ...ratios,
    ]);
  }
  const column = (index: number) => rows.map((row) => row[index]);
  rows.push([
    'mean',
    ...[1, 2, 3].map((index) => mean(column(index))),
    ...[4, 5, 6].map((index) => geometricMean(column(index))),
  ]);
  printTable(
    `Drafts and finals at ${SIZE.width} × ${SIZE.height}, with bytes to those of sharp's default WebP`,
    [
      'photo',
      'draft’s score',
      'final’s',
      'seconds',
      'draft’s bytes',
      'final’s at equal SSIMULACRA 2',
      'at equal Butteraugli',
    ],
    rows.map((row) => row.map((value, index) => (index > 3 ? value.toFixed(3) : value))),
  );
}

/** The logarithm of the bytes is nearly a straight line between neighbouring qualities. */
function lengthAt([low, middle, high], by: string, value: number): number {
  const other = (value - middle[by]) * (high[by] - middle[by]) > 0 ? high : low;
  return middle.length * (other.length / middle.length) ** ((value - middle[by]) / (other[by] - middle[by]));
}
