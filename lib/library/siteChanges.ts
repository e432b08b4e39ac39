import { setImmediate as yieldToRequests } from 'node:timers/promises';
import { readMeta, writeMeta } from '../store/db/meta';
import { sha256 } from '../support/crypto';
import { eachImage } from './find';
import { siteFingerprint } from './records';
import type { Library } from './types';
import { hasWarnings } from './review';

const siteDigest = ({ settings }: Pick<Library, 'settings'>) => sha256(siteFingerprint(settings.site));

/** Raise it when other pictures are to have warnings under the same aliases. */
const WARNING_RULES = 2;

/** When the aliases, the reference size or CROPUP_CREDITS last changed, which is when every crop may have. */
export async function noteSiteConfig(library: Pick<Library, 'db' | 'settings'>): Promise<Date> {
  const [digest, time] = (await readMeta(library.db.prisma, 'site-config'))?.split(' ') ?? [];
  const wanted = siteDigest(library) + (library.settings.site.omitsCredits ? '-no-credits' : '');
  if (digest === wanted) return new Date(Number(time));
  const changedAt = digest ? Date.now() + 1000 : 0;
  await writeMeta(library.db.prisma, 'site-config', `${wanted} ${changedAt}`);
  return new Date(changedAt);
}

/** Which pictures have warnings depends on the aliases. It starts over next time if it is stopped. */
export async function refreshWarnings(library: Library, signal?: AbortSignal): Promise<void> {
  const { prisma } = library.db;
  const wanted = `${siteDigest(library)} ${WARNING_RULES}`;
  if ((await readMeta(prisma, 'warnings-for')) === wanted) return;
  for await (const { record } of eachImage(library)) {
    if (signal?.aborted) return;
    const now = hasWarnings(record, library.settings.site);
    if (now !== record.hasWarnings) {
      await prisma.image.updateMany({
        where: { id: record.id, version: record.version },
        data: { hasWarnings: now },
      });
    }
    await yieldToRequests();
  }
  await writeMeta(prisma, 'warnings-for', wanted);
}
