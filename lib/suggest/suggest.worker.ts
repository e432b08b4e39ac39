import type { Suggestion } from '../crop';
import { answerJobs } from '../support/workers/answerJobs';
import { loadDetector } from './detector/loadDetector';
import { fromDetections } from './fromDetections';
import type { SuggestJob } from './types';

// At once, because the process is started while an upload is still arriving.
const detector = loadDetector();

answerJobs<SuggestJob, Suggestion | null>(async (job) => fromDetections(await detector, job));
