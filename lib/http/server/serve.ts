import cluster from 'node:cluster';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import type { Settings } from '../../settings/readSettings';
import { shareBasePath } from '../../support/basePath';
import { CropUpError, codeOf } from '../../support/errors';
import { openService } from '../../service/openService';
import { SIGN_IN_PATH } from '../routes/local';
import { shareService } from '../sharedService';
import { createHttpServer, drain } from './httpServer';
import { joinSupervisor, metricsOfAllWorkers } from './workers';

export interface RunningServer {
  port: number;
  setupToken?: string;
  /** Under `cropup edit`: the path and query of the link that signs in. */
  signInLink?: string;
  stop(): Promise<void>;
}

const GRACE_MS = 30_000;

export async function serve(settings: Settings, { supervised = false } = {}): Promise<RunningServer> {
  shareBasePath(settings.basePath);
  const worker = supervised ? cluster.worker : undefined;
  const service = await openService(settings, worker && ((own) => metricsOfAllWorkers(worker, own)));
  shareService(service);
  const setupToken = await service.access.setupToken();
  const server = createHttpServer(service);
  try {
    await once(server.listen(settings.port, settings.host), 'listening');
  } catch (cause) {
    await service.close();
    const reason =
      codeOf(cause) === 'EADDRINUSE'
        ? 'the port is in use. Set PORT to another'
        : `${codeOf(cause)}. Check HOST and PORT`;
    throw new CropUpError(
      'invalid_setting',
      `Cannot listen on ${settings.host}:${settings.port}: ${reason}.`,
    );
  }
  const { link } = service.access;
  const running = {
    port: (server.address() as AddressInfo).port,
    setupToken,
    ...(link && { signInLink: `${SIGN_IN_PATH}?token=${link.token}` }),
    async stop() {
      await drain(server, GRACE_MS);
      await service.close();
    },
  };
  if (worker) joinSupervisor(worker, running, service.metrics);
  return running;
}
