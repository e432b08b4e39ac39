// Fits the weights of lib/render/final/avifQuality.ts. Run it when sharp's AVIF encoder or its settings change.
import { avifQuality, type Weights } from '../../lib/render/final/avifQuality';
import { TEXTURES, textureOf } from '../../lib/render/final/texture';
import { mean, percentile, printTable } from '../support/report';
import { robustFit } from './regression';
import { picturesIn, samplesOf } from './samples';

const TARGET = 75;
const FOLDS = 5;
/** The scorer goes astray on some pictures that are mostly blank, and a blank one says nothing. */
const isPlausible = (score: number) => score > 40 && score < 99;

const folders = process.argv.slice(2);
if (folders.length === 0) {
  console.error('Usage: npm run bench:fit -- <folder of pictures> …');
  process.exit(2);
}

const files = folders.flatMap(picturesIn);
const measured = [];
for (const [index, file] of files.entries()) {
  for await (const { pixels, ...trial } of samplesOf(file))
    measured.push({ ...trial, texture: textureOf(pixels), fold: index % FOLDS });
}
const samples = measured.filter(({ score }) => isPlausible(score));

/** The logarithm of what a score lacks to 100 falls in a straight line with the quality. */
function fit(among: typeof samples) {
  const rows = among.map(({ quality, texture }) => [quality, 1, ...TEXTURES.map((name) => texture[name])]);
  const [slope, base, ...factors] = robustFit(
    rows,
    among.map(({ score }) => Math.log(100 - score)),
    0.1,
  );
  const weights = [
    ['base', (Math.log(100 - TARGET) - base) / slope],
    ...TEXTURES.map((name, at) => [name, -factors[at] / slope]),
  ];
  return {
    slope,
    weights: Object.fromEntries(
      weights.map(([name, value]) => [name, Number(Number(value).toFixed(2))]),
    ) as Weights,
  };
}

const folds = Array.from({ length: FOLDS }, (_, left) => fit(samples.filter(({ fold }) => fold !== left)));
const scoresWith = (qualityOf: (sample) => number) =>
  samples.map(
    (each) => 100 - (100 - each.score) * Math.exp(folds[each.fold].slope * (qualityOf(each) - each.quality)),
  );
const row = (name: string, scores: number[]) => [
  name,
  mean(scores),
  ...[0.01, 0.05, 0.5, 0.95].map((share) => percentile(scores, share)),
];

printTable(
  `Estimated scores of ${samples.length} crops of ${files.length} pictures, each left out of its fit (${measured.length - samples.length} more had no plausible score)`,
  ['quality', 'mean', 'lowest 1%', 'lowest 5%', 'median', 'highest 5%'],
  [
    row(
      '56 for all',
      scoresWith(() => 56),
    ),
    row(
      'fitted',
      scoresWith(({ texture, fold }) => avifQuality(texture, 80, folds[fold].weights)),
    ),
  ],
);
console.log('\nWeights:', fit(samples).weights);
