import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import type { Rect, Size, Suggestion } from '../../lib/crop';
import { createSuggester } from '../../lib/suggest/createSuggester';
import { loadDetector } from '../../lib/suggest/detector/loadDetector';
import { sum } from '../../lib/suggest/framing/rects';
import { fromDetections } from '../../lib/suggest/fromDetections';
import { writeContactSheet } from './contactSheet';
import { readInput, readPhotos, type Photo } from './photos';
import { attentionWindow, smartcropWindow } from './rivals';
import { SHAPES, bestWindow, score, servedWindow } from './score';

type Suggested = Photo & Suggestion & { ms: number };
type Method = (photo: Suggested, shape: Size) => Rect | Promise<Rect>;

const sizeOf = ({ width, height }: Size): Size => ({ width, height });
const METHODS: Record<string, Method> = {
  centre: (photo, shape) => servedWindow(sizeOf(photo), shape),
  attention: attentionWindow,
  'smartcrop.js': smartcropWindow,
  CropUp: servedWindow,
  'best possible': (photo, shape) => bestWindow(sizeOf(photo), photo.boxes, shape),
};
const CPU_SAMPLES = 10;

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
  const row: Record<string, number> = { photos: photos.length };
  for (const [name, windowOf] of Object.entries(METHODS)) {
    let total = 0;
    for (const photo of photos) {
      for (const shape of SHAPES) total += score(photo.boxes, await windowOf(photo, shape));
    }
    row[name] = Number((total / photos.length / SHAPES.length).toFixed(3));
  }
  return row;
}

/** Does the worker's job in this process, where its CPU time can be read. A busy machine barely changes that. */
async function cpuMsEach(photos: Photo[]): Promise<number> {
  const inputs = await Promise.all(photos.map((photo) => readInput(photo.file)));
  const detect = await loadDetector();
  detect(inputs[0]!.pixels);
  const start = process.cpuUsage();
  for (const input of inputs) fromDetections(detect(input.pixels), input);
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000 / inputs.length;
}

const { positionals, values } = parseArgs({ allowPositionals: true, options: { sheet: { type: 'string' } } });
const [folder] = positionals;
if (!folder) {
  console.error('Usage: npm run bench:suggest -- <folder with labels.json> [--sheet <file.jpg>]');
  process.exit(1);
}

const results = await suggestAll(readPhotos(folder));
const table: Record<string, Record<string, number>> = {};
for (const subset of new Set(results.map((photo) => photo.subset))) {
  table[subset] = await meanScores(results.filter((photo) => photo.subset === subset));
}
console.table(table);

const times = results.map((photo) => photo.ms);
const cpuMs = await cpuMsEach(results.slice(0, CPU_SAMPLES));
console.log(
  `Time a photo: ${Math.round(sum(times, (ms) => ms) / times.length)} ms, CPU ${Math.round(cpuMs)} ms.`,
);
console.log(`The first photo, which starts the worker: ${Math.round(times[0]!)} ms.`);
console.log(`${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.versions.node}.`);
if (values.sheet) await writeContactSheet(results, values.sheet);
