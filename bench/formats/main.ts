import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { heifGrid } from '../../e2e/support/madeHeif';
import { startCropUp } from '../support/cropUp';
import { describeMachine, printTable, timed } from '../support/report';
import { peakDuring } from '../support/resident';
import { SIZES, fileMakers } from './files';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { memory: { type: 'string', default: '1024' }, only: { type: 'string', default: '' } },
});
if (positionals.length !== 1) {
  console.error(
    'Usage: npm run bench:formats -- <a phone’s HEIC> [--memory <MB>] [--only <pattern of rows>]',
  );
  process.exit(2);
}
const heic = readFileSync(positionals[0]);
const isWanted = (row: string) => new RegExp(values.only, 'i').test(row);

/** Uploads files at once to a new server, and crops each whole and close up. */
async function measure(files: Buffer[], suggest: string): Promise<string> {
  const env = { CROPUP_MEMORY_MB: values.memory, CROPUP_MAX_UPLOAD_MB: '500', CROPUP_SUGGEST: suggest };
  const server = await startCropUp([], env);
  const forEach = (work) =>
    timed(() => Promise.all(files.map((bytes, index) => work(`file-${index}`, bytes))));
  let seconds = '';
  async function uploadAndCrop() {
    const times = [
      await forEach(server.upload),
      await forEach((name) => server.bytes(`/img/1200x630/${name}`)),
      await forEach((name) => server.bytes(`/img/-/${name}?rect=2000,2000,1200,630`)),
    ];
    seconds = times.map((ms) => (ms / 1000).toFixed(1)).join(' + ');
  }
  try {
    const peak = await peakDuring(server.pid, uploadAndCrop());
    return `${seconds} s, ${Math.round(peak)} MB`;
  } catch (error) {
    const needed = /would take at least (\d+)/.exec(String(error))?.[1];
    if (!needed) throw error;
    return `413: needs ${needed} MB`;
  } finally {
    await server.dispose();
  }
}

console.log(`${describeMachine()}, CROPUP_MEMORY_MB=${values.memory}`);
console.log(
  'Each cell: upload + first crop + first crop at full size, and the peak memory of all processes.',
);
const rows: string[][] = [];
for (const [format, make] of Object.entries(await fileMakers(heic))) {
  const cells: string[] = [];
  for (const [megapixels, size] of Object.entries(SIZES))
    cells.push(isWanted(`${format} ${megapixels} MP`) ? await measure([await make(size)], 'off') : '');
  if (cells.some(Boolean)) rows.push([format, ...cells]);
}
printTable(
  'Without suggestions',
  ['format', ...Object.keys(SIZES).map((megapixels) => `${megapixels} MP`)],
  rows,
);

const PHONES = {
  'one of 200 MP': [heifGrid(heic, { width: 16_320, height: 12_240 })],
  // Each a little different, because equal files share their levels.
  'four of 48 MP at once': [0, 2, 4, 6].map((less) =>
    heifGrid(heic, { ...SIZES[48], width: SIZES[48].width - less }),
  ),
};
const phoneRows: string[][] = [];
for (const [name, files] of Object.entries(PHONES))
  if (isWanted(name)) phoneRows.push([name, await measure(files, 'on')]);
printTable('With suggestions', ['tiled HEIC', 'time and memory'], phoneRows);
