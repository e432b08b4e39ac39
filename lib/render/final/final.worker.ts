import { answerTasks } from '../../support/workers/answerTasks';
import { encodeFinal, type FinalResult, type FinalTask } from './encodeFinal';

// From nothing, so that the first task also counts the start of the process.
let counted: NodeJS.CpuUsage = { user: 0, system: 0 };

answerTasks(async (task: FinalTask): Promise<FinalResult> => {
  const final = await encodeFinal(task);
  const cpu = process.cpuUsage(counted);
  counted = process.cpuUsage();
  return { final, cpu };
});
