import { answerJobs } from '../../support/workers/answerJobs';
import { toPixels } from '../pixels';
import type { Pixels } from '../types';
import { openMarkup } from './markup';
import type { MarkupJob } from './markupInWorker';

answerJobs<MarkupJob, Pixels>(({ markup, size, view }) => toPixels(openMarkup(markup, size, view)));
