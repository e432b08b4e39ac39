import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { sum } from './report';

/** The resident megabytes of a process and of each that descends from it. */
export async function residentOf(root: number): Promise<number[]> {
  const { stdout } = await promisify(execFile)('ps', ['-A', '-o', 'pid=,ppid=,rss=']);
  const processes = stdout
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));
  const family = processes.filter(([pid]) => pid === root);
  for (const [pid] of family) family.push(...processes.filter(([, parent]) => parent === pid));
  return family.map(([, , kilobytes]) => kilobytes / 1024);
}

export async function peakDuring(pid: number, work: Promise<unknown>): Promise<number> {
  let [peak, isDone] = [0, false];
  const finished = work.finally(() => (isDone = true));
  while (!isDone) {
    peak = Math.max(peak, sum(await residentOf(pid)));
    await Promise.race([sleep(50), finished]);
  }
  return peak;
}
