import { mkdirSync } from 'node:fs';
import { cpus } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import type { Rect, Size, Suggestion } from '../../lib/crop';
import { createSuggester } from '../../lib/suggest/createSuggester';
import { PICTURES_A_SHEET, writeContactSheet } from './contactSheet';
import { cpuTimes } from './cpuTimes';
import { isPhoto, readInput, readPhotos, type Photo } from './photos';
import { attentionWindow, smartcropWindow } from './rivals';
import { bestWindow, scoreFor, servedWindow, shapesFor, type Score } from './score';

type Suggested = Photo & Suggestion & { ms: number };
type Method = (photo: Suggested, shape: Size, score: Score) => Rect | Promise<Rect>;

const sizeOf = ({ width, height }: Size): Size => ({ width, height });
const METHODS: Record<string, Method> = {
  centre: (photo, shape) => servedWindow(sizeOf(photo), shape),
  attention: (photo, shape) => attentionWindow({ file: photo.file, ...sizeOf(photo) }, shape),
  'smartcrop.js': smartcropWindow,
  // Keeping a photo whole would score 1, so photos are scored as if it were switched off.
  CropUp: (photo, shape) => servedWindow(isPhoto(photo) ? { ...photo, keepWhole: false } : photo, shape),
  'best window': (photo, shape, score) => bestWindow(sizeOf(photo), score, shape),
};
const CPU_SAMPLES = 20;

async function suggestAll(photos: Photo[]): Promise<Suggested[]> {
  const suggester = createSuggester({
    mode: 'on',
    onError(error) {
      console.error(error);
      process.exitCode = 1;
    },
  });
  const results: Suggested[] = [];
  for (const photo of photos) {
    const input = await readInput(photo.file);
    const start = performance.now();
    results.push({ ...photo, ...(await suggester.suggest(input)), ms: performance.now() - start });
  }
  suggester.close();
  return results;
}

async function meanScores(photos: Suggested[]): Promise<Record<string, number>> {
  const totals: Record<string, number> = {};
  for (const photo of photos) {
    const score = await scoreFor(photo);
    const shapes = shapesFor(photo);
    for (const [name, windowOf] of Object.entries(METHODS)) {
      for (const shape of shapes) {
        totals[name] = (totals[name] ?? 0) + score(await windowOf(photo, shape, score)) / shapes.length;
      }
    }
  }
  return Object.fromEntries(
    Object.entries(totals).map(([name, total]) => [name, Number((total / photos.length).toFixed(3))]),
  );
}

const countWhole = (photos: Suggested[]) => photos.filter((photo) => photo.keepWhole).length;

function describeTimes(times: number[]): string {
  const sorted = times.map(Math.round).sort((a, b) => a - b);
  return `median ${sorted[sorted.length >> 1]} ms, longest ${sorted.at(-1)} ms`;
}

const { positionals: folders, values } = parseArgs({
  allowPositionals: true,
  options: { sheets: { type: 'string' } },
});
if (folders.length === 0) {
  console.error('Usage: npm run bench:suggest -- <folder with labels.json>… [--sheets <folder>]');
  process.exit(1);
}

const results = await suggestAll(folders.flatMap(readPhotos));
const table: Record<string, Record<string, number>> = {};
for (const subset of new Set(results.map((photo) => photo.subset))) {
  const members = results.filter((photo) => photo.subset === subset);
  table[subset] = {
    pictures: members.length,
    ...(await meanScores(members)),
    'kept whole': countWhole(members),
  };
  if (!values.sheets) continue;
  mkdirSync(values.sheets, { recursive: true });
  for (let sheet = 1; members.length > 0; sheet++) {
    await writeContactSheet(
      members.splice(0, PICTURES_A_SHEET),
      path.join(values.sheets, `${subset}-${sheet}.png`),
    );
  }
}
console.table(table);

const photos = results.filter(isPhoto);
console.log(`Photos that are kept whole: ${countWhole(photos)} of ${photos.length}.`);
const [first, ...times] = results.map((photo) => photo.ms);
console.log(
  `The first picture, which starts the worker: ${Math.round(first!)} ms. The others: ${describeTimes(times)}.`,
);
const samples = results.filter((_, index) => index % Math.ceil(results.length / CPU_SAMPLES) === 0);
const tasks = await Promise.all(samples.map((photo) => readInput(photo.file)));
console.log(`CPU time, of ${tasks.length} of them: ${describeTimes(await cpuTimes(tasks))}.`);
console.log(`${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.versions.node}.`);
