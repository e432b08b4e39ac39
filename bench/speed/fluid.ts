import { chromium } from '@playwright/test';
import sharp from 'sharp';
import { BOXES, WAYS, measureFluidCost } from '../../e2e/component/support/fluidCost';
import { startSite } from '../../e2e/component/support/site';
import { findChromium } from '../../scripts/lib/browser.mjs';
import { mean, printTable } from '../support/report';
import type { Photo } from './photos';

/** The first upright and the first wide photo among those with a tight area, and among those with none. */
async function oneOfEachKind(photos: Photo[]) {
  const chosen = new Map<string, { src: string }>();
  for (const [index, { name, bytes }] of photos.entries()) {
    const { width, height } = (await sharp(bytes).metadata()).autoOrient;
    const kind = `${width < height} ${index % 2}`;
    if (!chosen.has(kind)) chosen.set(kind, { src: name });
  }
  return [...chosen.values()];
}

const meanAndWorst = (results: { cost: number }[]) => {
  const costs = results.map(({ cost }) => cost);
  return `${mean(costs).toFixed(2)}, ${Math.max(...costs).toFixed(2)}`;
};

/** All that a fluid box downloads as its page loads, in a real browser. */
export async function measureFluid({ cropUp, photos }) {
  const pictures = await oneOfEachKind(photos);
  const site = await startSite();
  const browser = await chromium.launch({ executablePath: await findChromium() });
  const rows = [];
  try {
    for (const way of Object.keys(WAYS)) {
      const results = await measureFluidCost({ browser, site, serverUrl: cropUp.url, pictures, way });
      rows.push([
        way,
        meanAndWorst(results),
        ...Object.keys(BOXES).map((kind) => meanAndWorst(results.filter((each) => each.kind === kind))),
        mean(results.map(({ bytes }) => bytes)) / 1000,
      ]);
    }
  } finally {
    await browser.close();
    site.close();
  }
  printTable(
    `Fluid boxes, ${pictures.length} photos at 1x and 2x: pixels downloaded to one device pixel (mean, worst)`,
    ['way', 'all', ...Object.keys(BOXES), 'mean KB'],
    rows,
  );
}
