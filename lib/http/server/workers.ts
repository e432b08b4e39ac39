import cluster, { type Worker } from 'node:cluster';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { MB } from '../../render/memory/MemoryBudget';
import type { Settings } from '../../settings/readSettings';
import { CropUpError } from '../../support/errors';
import { log } from '../../support/log';
import { textOfAll, type Metrics, type MetricsSnapshot } from '../../support/Metrics';
import type { RunningServer } from './serve';

type Message =
  | { kind: 'ready'; port: number; setupToken?: string }
  | { kind: 'report' | 'collect'; id: number }
  | { kind: 'metrics'; id: number; snapshots: MetricsSnapshot[] };

const RESTART_AFTER_MS = 1000;
const METRICS_WAIT_MS = 2000;
let lastId = 0;

/** Sends a request to the other side of a channel and waits a while for the metrics in reply. */
function askForMetrics(
  channel: Worker,
  kind: 'report' | 'collect',
  waitMs: number,
): Promise<MetricsSnapshot[]> {
  const id = ++lastId;
  return new Promise((resolve) => {
    const finish = (snapshots: MetricsSnapshot[] = []) => {
      channel.off('message', onMessage);
      clearTimeout(deadline);
      resolve(snapshots);
    };
    const onMessage = (message: Message) =>
      message.kind === 'metrics' && message.id === id && finish(message.snapshots);
    const deadline = setTimeout(finish, waitMs);
    channel.on('message', onMessage).send({ kind, id }, (error) => error && finish());
  });
}

/** Runs `count` copies of this command on one port, and replaces any that dies. */
export async function superviseWorkers(count: number, { limits }: Settings): Promise<RunningServer> {
  const serving = new Set<Worker>();
  const hasDefaultConcurrency = limits.concurrency === availableParallelism() + 1;
  const share = {
    CROPUP_MEMORY_MB: Math.max(64, limits.memoryBytes / MB / count),
    CROPUP_IDLE_CPU_PERCENT: Math.max(0.01, limits.idleCpuPercent / count),
    ...(hasDefaultConcurrency && {
      CROPUP_RENDER_CONCURRENCY: Math.ceil(availableParallelism() / count) + 1,
    }),
  };
  let isStarting = true;
  let isStopping = false;

  async function reportTo(worker: Worker, id: number) {
    const reports = await Promise.all(
      [...serving].map((each) => askForMetrics(each, 'report', METRICS_WAIT_MS)),
    );
    worker.send({ kind: 'metrics', id, snapshots: reports.flat() }, () => {});
  }

  const start = () =>
    new Promise<Extract<Message, { kind: 'ready' }> | undefined>((resolve) => {
      const worker = cluster.fork(share).on('error', () => {});
      worker.on('message', (message: Message) => {
        if (message.kind === 'collect') void reportTo(worker, message.id);
        if (message.kind !== 'ready') return;
        serving.add(worker);
        resolve(message);
      });
      worker.on('exit', (code, signal) => {
        serving.delete(worker);
        resolve(undefined);
        if (isStopping || isStarting) return;
        log.info('A worker stopped, and is being replaced.', {
          pid: worker.process.pid,
          reason: signal ?? code,
        });
        setTimeout(() => isStopping || void start(), RESTART_AFTER_MS);
      });
    });

  async function stop() {
    isStopping = true;
    const alive = Object.values(cluster.workers ?? {}).filter(
      (worker): worker is Worker => !!worker && !worker.isDead(),
    );
    await Promise.all(alive.map((worker) => (worker.process.kill('SIGTERM'), once(worker.process, 'exit'))));
  }

  // One goes first, so that a bad setting is reported once.
  const first = await start();
  const others = first ? await Promise.all(Array.from({ length: count - 1 }, start)) : [];
  isStarting = false;
  if (first && others.every(Boolean)) return { port: first.port, setupToken: first.setupToken, stop };
  await stop();
  throw new CropUpError('invalid_setting', 'A worker could not start.');
}

/** The worker's side. */
export function joinSupervisor(worker: Worker, { port, setupToken }: RunningServer, metrics: Metrics) {
  worker.on('message', async (message: Message) => {
    if (message.kind === 'report')
      worker.send({ kind: 'metrics', id: message.id, snapshots: [await metrics.snapshot()] }, () => {});
  });
  worker.send({ kind: 'ready', port, setupToken });
}

export async function metricsOfAllWorkers(worker: Worker, own: Metrics): Promise<string> {
  const snapshots = await askForMetrics(worker, 'collect', 2 * METRICS_WAIT_MS);
  return snapshots.length > 0 ? textOfAll(snapshots) : own.text();
}
