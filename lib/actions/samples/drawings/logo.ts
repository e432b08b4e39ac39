import type { Sample } from '../Sample';

// The letters of "oliva" are strokes, so that no font is needed.
const LETTERS =
  'M650 250a75 75 0 1 0 .1 0M800 130V400M880 250V400M880 176v1M950 250l66 150 66-150M1210 250a75 75 0 1 0 .1 0M1285 250V400';

export const logo: Sample = {
  path: 'samples/logo.svg',
  alt: 'The wordmark Oliva, with a leaf in a disc',
  width: 1400,
  height: 560,
  focus: { x: 0.5, y: 0.5 },
  area: { x: 0.01, y: 0.04, width: 0.98, height: 0.92 },
  fill: 'transparent',
  draw: () => `
    <circle cx="285" cy="280" r="195" fill="#5d8a2e"/>
    <path d="M185 380Q175 180 390 175 395 390 185 380Z" fill="#fbf6e6"/>
    <path d="M170 395 330 235" stroke="#5d8a2e" stroke-width="14" stroke-linecap="round"/>
    <path d="${LETTERS}" fill="none" stroke="#5d8a2e" stroke-width="40" stroke-linecap="round" stroke-linejoin="round"/>`,
};
