import sharp from 'sharp';
import type { Photo } from '../speed/photos';
import { printTable } from '../support/report';
import { peakDuring } from '../support/resident';
import { siteOf, tagsFor } from './site';

const PICTURES = 1000;
/** Small pictures make the cold build short, and so this ratio its hardest. */
const SIZE = { width: 640, height: 427 };
const WIDTHS = '320,640';

/** Different parts of the photos, so that no two are one file. */
async function smallPictures(photos: Photo[], count: number) {
  const scale = ({ bytes }) =>
    sharp(bytes, { failOn: 'error' })
      .resize(1200, 800)
      .removeAlpha()
      .raw()
      .toBuffer({ resolveWithObject: true });
  const scaled = await Promise.all(photos.map(scale));
  const files = {};
  for (let n = 0; n < count; n++) {
    const { data, info: raw } = scaled[n % scaled.length];
    files[`${n}.jpg`] = await sharp(data, { raw })
      .extract({ left: n >> 1, top: n % 300, ...SIZE })
      .jpeg({ quality: 90 })
      .toBuffer();
  }
  return files;
}

export async function measureWarm(photos: Photo[]) {
  const pictures = await smallPictures(photos, PICTURES);
  const names = Object.keys(pictures);
  const pages = Array.from({ length: PICTURES / 10 }, (_, n) => [
    `${n}.html`,
    tagsFor(names.slice(n * 10, n * 10 + 10)),
  ]);
  const site = siteOf({ ...pictures, ...Object.fromEntries(pages) });
  await site.commitSuggestions({ CROPUP_SUGGEST: 'metadata' });
  const cold = await site.build(WIDTHS, { isCold: true });
  const warm = await site.build(WIDTHS, { isCold: false });
  printTable(
    `${PICTURES} pictures of ${SIZE.width} × ${SIZE.height}, with the site generated anew`,
    ['cold s', 'with .cropup kept', 'times as fast'],
    [[cold / 1000, warm / 1000, cold / warm]],
  );
  site.remove();
}

export async function measurePages(photos: Photo[]) {
  const pictures = await smallPictures(photos, 20);
  const page =
    tagsFor(Object.keys(pictures).slice(0, 5)) + '<p>Some <a href="/">words</a> on a page.</p>\n'.repeat(500);
  const rows = [];
  for (const count of [500, 5000]) {
    const pages = Array.from({ length: count }, (_, n) => [`${n % 50}/${n}.html`, page]);
    const site = siteOf({ ...pictures, ...Object.fromEntries(pages) });
    await site.commitSuggestions({ CROPUP_SUGGEST: 'metadata' });
    const startedAt = performance.now();
    const { pid, ended } = site.start(['build', 'out', '--all']);
    rows.push([`${count}`, await peakDuring(pid, ended), (performance.now() - startedAt) / 1000]);
    site.remove();
  }
  printTable(
    `Pages of ${Math.round(page.length / 1000)} kB, with the same pictures`,
    ['pages', 'peak MB', 'seconds'],
    rows,
  );
}
