import sharp from 'sharp';
import { printTable, sum } from '../support/report';
import { LARGE, SMALL, cropUpPath, losslessCrop } from './photos';
import { ssim } from './ssim';

/** Each crop against a lossless Lanczos crop of the same window, and against ipx given that window. */
export async function measureQuality({ cropUp, ipx, photos }) {
  const rows = [];
  for (const [width, height] of [...SMALL, ...LARGE]) {
    const size = `${width}x${height}`;
    const results = { jpeg: [], webp: [] };
    for (const { name, bytes } of photos) {
      const { crop } = await cropUp.json(`/api/info?src=${name}&args=${size}`);
      const lossless = await losslessCrop(cropUp, { name, bytes }, { width, height });
      for (const format of ['jpeg', 'webp'] as const) {
        const ours = await cropUp.bytes(cropUpPath({ name, size }, format));
        const direct = await sharp(lossless).toFormat(format, { quality: 80 }).toBuffer();
        const extract = `extract_${crop.x}_${crop.y}_${crop.width}_${crop.height}`;
        const theirs = await fetch(`${ipx.url}/autoorient,${extract},s_${size},f_${format},q_80/${name}`);
        if (!theirs.ok) throw new Error(`ipx answered ${theirs.status}: ${await theirs.text()}`);
        const scores = { ours: await ssim(lossless, ours), direct: await ssim(lossless, direct) };
        results[format].push({
          ...scores,
          bytes: ours.length,
          ipxBytes: (await theirs.arrayBuffer()).byteLength,
        });
      }
    }
    for (const [format, list] of Object.entries(results)) {
      const total = (field: string) => sum(list.map((result) => result[field]));
      rows.push([
        `${size} ${format}`,
        ...['ours', 'direct'].map((field) => (total(field) / list.length).toFixed(4)),
        Math.max(...list.map(({ ours, direct }) => direct - ours)).toFixed(4),
        (total('bytes') / total('ipxBytes')).toFixed(3),
        Math.max(...list.map(({ bytes, ipxBytes }) => bytes / ipxBytes)).toFixed(3),
      ]);
    }
  }
  printTable(
    'Quality and size',
    ['crop', 'SSIM', 'from the original', 'worst loss', 'bytes of ipx', 'worst'],
    rows,
  );
}
