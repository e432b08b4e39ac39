import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { FOLDER, installPeer } from '../speed/peers';
import type { Photo } from '../speed/photos';
import { lengthAt, ssimulacra2 } from '../speed/scores';
import { geometricMean, mean, median, printTable, timed } from '../support/report';
import { siteOf, tagsFor } from './site';

/** The last that runs on Node 20. */
const PEER = '@11ty/eleventy-img@6.0.4';
const WIDTHS = [400, 800, 1200];
const ROUNDS = 3;
/** Of AVIF and JPEG, above its defaults of 50 and 80. */
const HIGHER = '62,86';

/** A build with nothing cached, beside eleventy-img at its defaults. */
export async function measureCold(photos: Photo[]) {
  const cwd = path.join(FOLDER, 'eleventy-img');
  installPeer(cwd, PEER);
  cpSync('bench/staticSite/eleventy.mjs', path.join(cwd, 'eleventy.mjs'));
  const names = photos.map(({ name }) => name);
  const site = siteOf({
    ...Object.fromEntries(photos.map(({ name, bytes }) => [name, bytes])),
    'index.html': tagsFor(names),
  });
  const runPeer = (qualities: string) =>
    timed(async () => {
      const [output, files] = [
        path.join(site.folder, qualities),
        names.map((name) => path.join(site.folder, 'out', name)),
      ];
      rmSync(output, { recursive: true, force: true });
      execFileSync(process.execPath, ['eleventy.mjs', output, qualities, ...files], { cwd });
    });

  const unframed = await site.build(`${WIDTHS}`, { isCold: true });
  await site.commitSuggestions();
  const [ours, theirs] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    ours.push(await site.build(`${WIDTHS}`, { isCold: true }));
    theirs.push(await runPeer('default'));
  }
  const row = (name: string, ms: number) => [name, ms / 1000, (median(theirs) / ms).toFixed(2)];
  printTable(
    `A cold build at ${WIDTHS.join(', ')} pixels, in AVIF and JPEG`,
    ['', 'seconds', 'times as fast'],
    [row(PEER, median(theirs)), row('cropup build', median(ours)), row('with no file of edits', unframed)],
  );

  await runPeer(HIGHER);
  const rows = [];
  for (const format of ['avif', 'jpeg']) {
    const judged = [];
    for (const photo of photos)
      for (const width of WIDTHS) judged.push(await judge(site.folder, photo, width, format));
    const all = (field: string) => judged.map((each) => each[field]);
    rows.push([format, geometricMean(all('bytes')).toFixed(3), mean(all('score')), mean(all('peerScore'))]);
  }
  printTable(
    'Its files, to those of eleventy-img',
    ['', 'bytes at equal SSIMULACRA 2', 'mean score', 'its own'],
    rows,
  );
  site.remove();
}

async function judge(folder: string, { name, bytes }: Photo, width: number, format: string) {
  const stem = `${path.parse(name).name}-${width}`;
  const crops = path.join(folder, 'out/cropup-img');
  const own = readdirSync(crops).find(
    (file) => file.startsWith(`${stem}x`) && file.endsWith(format.replace('jpeg', 'jpg')),
  );
  async function measure(file: string) {
    const picture = readFileSync(file);
    // The two may round the height differently.
    const { height } = await sharp(picture).metadata();
    const scaled = sharp(bytes, { autoOrient: true, failOn: 'error' }).resize(width, height, {
      fit: 'fill',
      fastShrinkOnLoad: false,
    });
    return {
      length: picture.length,
      score: await ssimulacra2(await scaled.png({ compressionLevel: 0 }).toBuffer(), picture),
    };
  }
  const ours = await measure(path.join(crops, own));
  const usual = await measure(path.join(folder, 'default', `${stem}.${format}`));
  const higher = await measure(path.join(folder, HIGHER, `${stem}.${format}`));
  return {
    bytes: ours.length / lengthAt([higher, usual, higher], 'score', ours.score),
    score: ours.score,
    peerScore: usual.score,
  };
}
