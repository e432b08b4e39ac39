import { statSync } from 'node:fs';
import { filesUnder } from '../../e2e/support/files';
import { startCropUp } from '../support/cropUp';
import { median, printTable, sum, timed } from '../support/report';

import { compareNewCrops } from './newCrops';
import { LARGE, SMALL, uploadAll } from './photos';

const LIBRARY_SIZE = 160;

/** What the levels cost, and what is left of their gain when none is in memory. */
export async function measureLevels({ ipx, photos, cleanUp }) {
  const server = await startCropUp(cleanUp, { CROPUP_WARM: 'off' });
  // Bytes after the end of a JPEG make each copy a file of its own.
  const copies = Array.from({ length: LIBRARY_SIZE }, (_, n) => ({
    name: `copy-${n}.jpg`,
    bytes: Buffer.concat([photos[n % photos.length].bytes, Buffer.from(String(n))]),
  }));

  const uploadMs = [];
  for (const { name, bytes } of photos) uploadMs.push(await timed(() => server.upload(name, bytes)));
  const megabytes = (folder: string) =>
    sum(filesUnder(server.dataDir, folder).map((file) => statSync(file).size)) / 2 ** 20;
  const [originals, levels] = ['originals', 'levels'].map((folder) => megabytes(folder) / photos.length);
  printTable(
    'The price of a photo, without its suggestion',
    ['upload, ms', 'original, MB', 'levels, MB', 'extra disk'],
    [[median(uploadMs), originals, levels, `${Math.round((100 * levels) / originals)}%`]],
  );

  await uploadAll(server, copies);

  printTable(
    `New JPEG crops a second across ${LIBRARY_SIZE} photos, whose levels do not fit in memory`,
    ['case', 'CropUp', 'ipx', 'ratio'],
    [
      ['thumb, portrait, banner', ...(await compareNewCrops(server, ipx, copies, SMALL, 'jpeg', photos))],
      ['1200x800', ...(await compareNewCrops(server, ipx, copies, LARGE, 'jpeg', photos))],
    ],
  );
}
