import { answerJobs } from '../../support/workers/answerJobs';
import { encodeFinal } from './encodeFinal';

answerJobs(encodeFinal);
