import type { Database, SourceRow } from '../../store/db/types';
import { newId } from '../../support/crypto';
import { log } from '../../support/log';

const HELD_MS = 15_000;
const RENEW_MS = 3000;

/** The right to work on one source, which a process that dies loses after a while. */
export interface Lease {
  /** As it was when the lease was taken. */
  row: SourceRow;
  /** Aborts when the server stops, or another process has taken over. */
  signal: AbortSignal;
  save(data: Partial<SourceRow>): Promise<void>;
}

/** Does nothing if another process holds the source. */
export async function withLease(
  { prisma }: Database,
  name: string,
  stopping: AbortSignal,
  work: (lease: Lease) => Promise<void>,
): Promise<void> {
  const holder = newId();
  const heldUntil = () => new Date(Date.now() + HELD_MS);
  const where = { name, heldUntil: { lt: new Date() } };
  if ((await prisma.source.updateMany({ where, data: { holder, heldUntil: heldUntil() } })).count === 0)
    return;

  const ending = new AbortController();
  const end = () => ending.abort();
  async function save(data: Partial<SourceRow>) {
    if ((await prisma.source.updateMany({ where: { name, holder }, data })).count === 0) end();
  }
  const renew = () =>
    save({ heldUntil: heldUntil() }).catch((error: unknown) =>
      log.warn('Cannot keep hold of a source.', error),
    );
  const renewing = setInterval(renew, RENEW_MS).unref();
  stopping.addEventListener('abort', end);
  if (stopping.aborted) end();
  try {
    await work({
      row: await prisma.source.findUniqueOrThrow({ where: { name } }),
      signal: ending.signal,
      save,
    });
  } finally {
    clearInterval(renewing);
    stopping.removeEventListener('abort', end);
    await save({ holder: null, heldUntil: new Date(0) });
  }
}
