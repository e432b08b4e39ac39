import { loadDetector } from '../../lib/suggest/detector/loadDetector';
import { fromDetections } from '../../lib/suggest/fromDetections';
import type { SuggestTask } from '../../lib/suggest/types';

/** Runs the worker's tasks in this process, where their CPU time can be read. A busy machine barely changes that. */
export async function cpuTimes(jobs: SuggestTask[]): Promise<number[]> {
  const detector = await loadDetector();
  // Once beforehand, so that each model is loaded.
  for (const job of jobs) fromDetections(detector, job);
  return jobs.map((job) => {
    const start = process.cpuUsage();
    fromDetections(detector, job);
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  });
}
