import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { sum } from './report';

/** A process and each that descends from it. */
async function familyOf(root: number) {
  const { stdout } = await promisify(execFile)('ps', ['-A', '-o', 'pid=,ppid=,rss=']);
  const processes = stdout
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));
  const family = processes.filter(([pid]) => pid === root);
  for (const [pid] of family) family.push(...processes.filter(([, parent]) => parent === pid));
  return family.map(([pid, , kilobytes]) => ({ pid, megabytes: kilobytes / 1024 }));
}

export const residentOf = async (root: number) => (await familyOf(root)).map(({ megabytes }) => megabytes);

/** The CPU time of a whole family so far, those that have ended included. Only on Linux. */
export async function cpuSecondsOf(root: number): Promise<number> {
  const ticksOf = ({ pid }) =>
    readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11, 15);
  return sum((await familyOf(root)).flatMap(ticksOf).map(Number)) / 100;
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
