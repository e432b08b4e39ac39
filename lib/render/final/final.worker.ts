import { answerTasks } from '../../support/workers/answerTasks';
import { encodeFinal } from './encodeFinal';

answerTasks(encodeFinal);
