import sharp from 'sharp';
import { startCropUp } from '../support/cropUp';
import { geometricMean, median, printTable } from '../support/report';
import { runLoad, times } from './load';
import { startIpx } from './peers';
import { autoPath, cropUpPath, ipxPath, newCrops, uploadAll, type Photo, type Shape } from './photos';

const PAGE_SIZES: Shape[] = [
  [400, 300],
  [828, 466],
  [1280, 720],
  [1680, 800],
];
const ROUNDS = 3;

const asCmsKeepsIt = async ({ name, bytes }: Photo) => ({
  name: `cms-${name}`,
  bytes: await sharp(bytes, { autoOrient: true })
    .resize(2560, 2560, { fit: 'inside' })
    .jpeg({ quality: 85 })
    .toBuffer(),
});

/** The time of a crop that nobody has asked for, one at a time, with no level in memory. */
export async function measureFirstCrops({ photos, cleanUp }) {
  const originals = { camera: photos, '2560 px': await Promise.all(photos.map(asCmsKeepsIt)) };
  const server = await startCropUp(cleanUp, { CROPUP_WARM: 'off', CROPUP_LEVEL_MEMORY_MB: '0' });
  const ipx = await startIpx(Object.values(originals).flat());
  cleanUp.push(ipx.stop);
  for (const files of Object.values(originals)) await uploadAll(server, files);

  const ratios = { draft: [], explicit: [] };
  const rows = { draft: [], explicit: [] };
  for (const [label, files] of Object.entries(originals)) {
    for (const format of ['jpeg', 'webp']) {
      const cases = [];
      for (const size of PAGE_SIZES) cases.push(await compare(server, ipx, files, size, format));
      for (const kind of ['draft', 'explicit']) {
        ratios[kind].push(...cases.map((each) => each[kind]));
        rows[kind].push([`${label}, ${format}`, ...cases.map((each) => each[kind].toFixed(2))]);
      }
    }
  }
  await server.stop();
  for (const [kind, title] of Object.entries({
    draft: 'with the format left to CropUp',
    explicit: 'with a format and a quality',
  })) {
    printTable(
      `First crops ${title}, times as fast as ipx: ${geometricMean(ratios[kind]).toFixed(2)} as a geometric mean`,
      ['originals', ...PAGE_SIZES.map((size) => size.join(' × '))],
      rows[kind],
    );
  }
}

/** A round is every photo once, and the median round counts. */
async function compare(server, ipx, files: Photo[], size: Shape, format: string) {
  const crops = newCrops(files, [size]);
  const headers = { accept: `image/${format}` };
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    const asked = files.map(() => crops());
    const rate = async (url: string, pathOf: typeof ipxPath) => {
      const paths = asked.map((crop) => pathOf(crop, format));
      return (await runLoad(url, { connections: 1, headers, next: times(paths.length, () => paths.shift()) }))
        .perSecond;
    };
    const theirs = await rate(ipx.url, ipxPath);
    rounds.push({
      explicit: (await rate(server.url, cropUpPath)) / theirs,
      draft: (await rate(server.url, autoPath)) / theirs,
    });
  }
  return {
    draft: median(rounds.map(({ draft }) => draft)),
    explicit: median(rounds.map(({ explicit }) => explicit)),
  };
}
