import type { RenditionCache } from '../delivery/RenditionCache';
import { FINAL } from '../delivery/Renderer';
import { jobsOf } from '../jobs/runJob';
import { countJobs } from '../jobs/table';
import type { Library } from '../library/types';
import type { Metrics } from '../support/Metrics';
import { waitAtMost } from '../support/waiting';
import type { Background } from './background';

/** The other metrics are needed most while the database is away. */
const COUNT_PATIENCE_MS = 1000;

export function addGauges(
  metrics: Metrics,
  { db, queue, levels, workspace }: Library,
  cache: RenditionCache,
  { jobs, idle }: Background,
): void {
  metrics.addGauge('queue_depth', 'Renders and uploads that wait for a core.', () => queue.depth.waiting);
  metrics.addGauge('queue_running', 'Renders and uploads in progress.', () => queue.depth.running);
  metrics.addGauge('cache_memory_bytes', 'Size of the renditions in memory.', () => cache.memoryBytes);
  // Workers share one cache folder and one database, so each one reports the same files and jobs.
  metrics.addGauge('cache_disk_bytes', 'Size of the renditions on disk.', () => cache.disk.bytes, 'max');
  metrics.addGauge('level_memory_bytes', 'Size of the decoded levels in memory.', () => levels.decodedBytes);
  metrics.addGauge(
    'claimed_memory_bytes',
    'Memory that heavy work has claimed.',
    () => workspace.memory.usedBytes,
  );
  metrics.addGauge('resident_memory_bytes', 'Resident memory of the server.', () =>
    process.memoryUsage.rss(),
  );

  const ofJobs = (state: 'waiting' | 'failing') => async () => {
    const counts = jobs.handlers.map(
      async (handler) => [handler.kind, await countJobs(db.prisma, jobsOf(handler), state)] as const,
    );
    return (await waitAtMost(COUNT_PATIENCE_MS, Promise.all(counts)).catch(() => {})) ?? [];
  };
  metrics.addGaugeByKind('jobs_waiting', 'Stored jobs that are due or running.', ofJobs('waiting'), 'max');
  metrics.addGaugeByKind('jobs_failing', 'Stored jobs whose last attempt failed.', ofJobs('failing'), 'max');

  const ofIdle = (state: 'waiting' | 'failing') => async () =>
    idle.handlers.map(({ kind }) => [kind.name, idle.count(kind)[state]] as const);
  metrics.addGaugeByKind('idle_waiting', 'Idle work that waits or runs.', ofIdle('waiting'));
  metrics.addGaugeByKind('idle_failing', 'Idle work that failed in the last ten minutes.', ofIdle('failing'));
  metrics.addGauge('finals_waiting', 'Drafts that wait for their final.', () => idle.count(FINAL).waiting);
}
