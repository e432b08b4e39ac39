import type { Suggestion } from '../crop';
import { answerJobs } from '../support/workers/answerJobs';
import { loadDetector, type Detector } from './detector/loadDetector';
import { fromDetections } from './fromDetections';
import type { SuggestJob } from './types';

let detector: Promise<Detector> | undefined;

answerJobs<SuggestJob, Suggestion | null>(async (job) => {
  const detect = await (detector ??= loadDetector());
  return fromDetections(detect(job.pixels), job);
});
