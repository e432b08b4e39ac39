// Arguments: the folder to write to, the qualities of AVIF and JPEG or "default", and the photos.
import path from 'node:path';
import Image from '@11ty/eleventy-img';

const [outputDir, qualities, ...photos] = process.argv.slice(2);
const [avif, jpeg] = qualities === 'default' ? [] : qualities.split(',').map(Number);
const options = {
  ...{ outputDir, widths: [400, 800, 1200], formats: ['avif', 'jpeg'] },
  ...(avif && { sharpAvifOptions: { quality: avif }, sharpJpegOptions: { quality: jpeg } }),
  filenameFormat: (_id, src, width, format) => `${path.parse(src).name}-${width}.${format}`,
};
await Promise.all(photos.map((photo) => Image(photo, options)));
