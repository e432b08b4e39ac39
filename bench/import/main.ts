import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { solidPicture } from '../../e2e/support/pictures';
import { runCropUp, scratchFolder } from '../../e2e/support/server';
import { describeMachine, printTable } from '../support/report';

const COUNTS = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [2500, 10_000];
const SIDECAR = JSON.stringify({ Default: { TopLeft: { X: 10, Y: 10 }, BottomRight: { X: 90, Y: 60 } } });
const PEAK_PROBE = `process.on('exit', () => require('fs').writeSync(2, 'peak ' + process.resourceUsage().maxRSS));`;

/** Bytes after a JPEG's end make each file unique without encoding it again. */
async function writePictures(folder: string, count: number) {
  const jpeg = await solidPicture(160, 120).jpeg().toBuffer();
  for (let index = 0; index < count; index++) {
    const file = path.join(folder, String(Math.floor(index / 500)), `${index}.jpg`);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, Buffer.concat([jpeg, Buffer.from(String(index))]));
    if (index % 2 === 0) writeFileSync(`${file}.crop.json`, SIDECAR);
  }
}

async function measure(folder: string, args: string[], expected: string) {
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(path.join(folder, 'peak.cjs'))}` };
  const startedAt = performance.now();
  const { output } = await runCropUp(args, { folder, env });
  if (!output.includes(expected))
    throw new Error(`Expected "${expected}" at the end of:\n${output.slice(-2000)}`);
  return {
    seconds: (performance.now() - startedAt) / 1000,
    megabytes: Number(/peak (\d+)/.exec(output)?.[1]) / 1024,
  };
}

const rows: (string | number)[][] = [];
const firstPeaks: Record<string, number> = {};
for (const count of COUNTS) {
  const folder = scratchFolder();
  try {
    writeFileSync(path.join(folder, 'peak.cjs'), PEAK_PROBE);
    await writePictures(path.join(folder, 'in'), count);
    const runs = {
      import: await measure(folder, ['import', 'in'], `${count} added`),
      'import again': await measure(folder, ['import', 'in'], `${count} skipped`),
      export: await measure(folder, ['export', 'out'], `${count} exported`),
    };
    for (const [name, { seconds, megabytes }] of Object.entries(runs)) {
      firstPeaks[name] ??= megabytes;
      rows.push([name, count, count / seconds, megabytes, (megabytes / firstPeaks[name]).toFixed(2)]);
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
console.log(describeMachine());
printTable(
  'JPEGs of 160 × 120, half with a sidecar',
  ['Run', 'Files', 'Files a second', 'Peak MB', `Against ${COUNTS[0]}`],
  rows,
);
