import { answerTasks } from '../../support/workers/answerTasks';
import type { DecodeTask } from './inWorker';

// Each library is loaded only when a file needs it.
answerTasks<DecodeTask, unknown>(async (task) => {
  switch (task.kind) {
    case 'heic':
      return (await import('./heif/writeHeic')).writeHeic(task, task.file);
    case 'heicColour':
      return (await import('./heif/libheif')).HeicPicture.readStreamColour(task.bytes);
    case 'bmp':
      return (await import('./raster/writeBmp')).writeBmp(task.bytes, task.meaning, task.file);
    case 'samples':
      return (await import('./raster/writeSamples')).writeSamples(task, task.file);
    case 'pdfFacts':
      return (await import('./pdf/rasterisePdf')).readPdfFacts(task.bytes, task.maxPages);
    case 'pdf':
      return (await import('./pdf/rasterisePdf')).rasterisePdf(task.bytes, task.page, task.size, task.file);
    case 'svgFacts':
      return (await import('./svg/rasteriseSvg')).readSvgFacts(task.bytes.toString());
    case 'svg':
      return (await import('./svg/rasteriseSvg')).rasteriseSvg(task.bytes.toString(), task.size, task.file);
  }
});
