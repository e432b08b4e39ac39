import { answerTasks } from '../../support/workers/answerTasks';
import { toPixels } from '../pixels';
import type { Pixels } from '../types';
import { openMarkup } from './markup';
import type { MarkupTask } from './markupInWorker';

answerTasks<MarkupTask, Pixels>(({ markup, size, view }) => toPixels(openMarkup(markup, size, view)));
