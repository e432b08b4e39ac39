import type { Size } from '../../crop';
import { answerJobs } from '../../support/workers/answerJobs';
import type { Pixels } from '../types';
import type { DecodeJob } from './inWorker';

const rgba = ({ data, width, height }: Size & { data: Uint8Array | Uint8ClampedArray }): Pixels => ({
  data: Buffer.from(data.buffer, data.byteOffset, data.byteLength),
  width,
  height,
  channels: 4,
});

// Each library is loaded only when a file needs it.
answerJobs<DecodeJob, unknown>(async (job) => {
  switch (job.task) {
    case 'heic':
      return rgba(await (await import('heic-decode')).default({ buffer: job.bytes }));
    case 'bmp':
      return rgba((await import('bmp-ts')).decode(job.bytes, { toRGBA: true, maxResolutionInMP: Infinity }));
    case 'pdfPages':
      return (await import('./rasterisePdf')).pdfPageSizes(job.bytes);
    case 'pdf':
      return rgba(await (await import('./rasterisePdf')).rasterisePdf(job.bytes, job.page, job.size));
    case 'svgSize':
      return (await import('./rasteriseSvg')).svgSize(job.bytes);
    case 'svg':
      return (await import('./rasteriseSvg')).rasteriseSvg(job.bytes, job.size);
  }
});
