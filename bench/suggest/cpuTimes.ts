import { loadDetector } from '../../lib/suggest/detector/loadDetector';
import { fromDetections } from '../../lib/suggest/fromDetections';
import type { SuggestTask } from '../../lib/suggest/types';

/** Runs the worker's tasks in this process, where their CPU time can be read. A busy machine barely changes that. */
export async function cpuTimes(tasks: SuggestTask[]): Promise<number[]> {
  const detector = await loadDetector();
  // Once beforehand, so that each model is loaded.
  for (const task of tasks) fromDetections(detector, task);
  return tasks.map((task) => {
    const start = process.cpuUsage();
    fromDetections(detector, task);
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  });
}
