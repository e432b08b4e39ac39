import { answerJobs } from '../../support/workers/answerJobs';
import type { DecodeJob } from './inWorker';

// Each library is loaded only when a file needs it.
answerJobs<DecodeJob, unknown>(async (job) => {
  switch (job.task) {
    case 'heic':
      return (await import('./heif/writeHeic')).writeHeic(job, job.file);
    case 'heicColour':
      return (await import('./heif/libheif')).HeicPicture.readStreamColour(job.bytes);
    case 'bmp':
      return (await import('./raster/writeBmp')).writeBmp(job.bytes, job.meaning, job.file);
    case 'samples':
      return (await import('./raster/writeSamples')).writeSamples(job, job.file);
    case 'pdfFacts':
      return (await import('./pdf/rasterisePdf')).readPdfFacts(job.bytes, job.maxPages);
    case 'pdf':
      return (await import('./pdf/rasterisePdf')).rasterisePdf(job.bytes, job.page, job.size, job.file);
    case 'svgFacts':
      return (await import('./svg/rasteriseSvg')).readSvgFacts(job.bytes.toString());
    case 'svg':
      return (await import('./svg/rasteriseSvg')).rasteriseSvg(job.bytes.toString(), job.size, job.file);
  }
});
