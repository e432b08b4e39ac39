import { log } from '../support/log';
import { isInOwnFolder } from '../support/packageRoot';
import type { Service } from '../service/openService';

// The server and the Next.js bundle each load their own copy of this module, but share `globalThis`.
const SLOT = Symbol.for('cropup.service');
const shared = globalThis as { [SLOT]?: Promise<Service> };

export function shareService(service: Service): void {
  shared[SLOT] = Promise.resolve(service);
}

/** The process's one service. Under plain Next.js the first request opens it. */
export function getService(): Promise<Service> {
  return (shared[SLOT] ??= open().catch((error: unknown) => {
    delete shared[SLOT];
    throw error;
  }));
}

async function open(): Promise<Service> {
  const [{ readSettings }, { unusedEditsWarning }, { openService }] = await Promise.all([
    import('../settings/readSettings'),
    import('../settings/unusedEdits'),
    import('../service/openService'),
  ]);
  const settings = readSettings(undefined, { isMounted: !isInOwnFolder() });
  for (const warning of unusedEditsWarning(settings)) log.warn(warning);
  // A standalone server runs from there.
  if (/[\\/]\.next[\\/]/.test(settings.dataDir))
    log.warn(
      `The next build will delete ${settings.dataDir}. Set CROPUP_DATA_DIR to a folder outside .next.`,
    );
  const service = await openService(settings);
  // Under `npm run dev` nothing else would print it. A site that mounts the handlers has no such page.
  const token = isInOwnFolder() && (await service.access.setupToken());
  if (token) console.log(`Create the first admin at /setup?token=${token}`);
  return service;
}
