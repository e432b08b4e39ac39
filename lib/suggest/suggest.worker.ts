import type { Suggestion } from '../crop';
import { answerTasks } from '../support/workers/answerTasks';
import { loadDetector } from './detector/loadDetector';
import { fromDetections } from './fromDetections';
import type { SuggestTask } from './types';

// At once, because the process is started while an upload is still arriving.
const detector = loadDetector();

answerTasks<SuggestTask, Suggestion | null>(async (task) => fromDetections(await detector, task));
