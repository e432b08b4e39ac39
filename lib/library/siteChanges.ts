import { setImmediate as yieldToRequests } from 'node:timers/promises';
import type { JobHandler } from '../jobs/runJob';
import { addJob } from '../jobs/table';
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

const warningsDigest = (library: Library) => `${siteDigest(library)} ${WARNING_RULES}`;

/** Which pictures have warnings depends on the aliases. The job's key stands for them. */
export async function addWarningsJob(library: Library): Promise<void> {
  const key = warningsDigest(library);
  const isPending = (await library.db.prisma.job.count({ where: { kind: 'warnings' } })) > 0;
  // A job for other aliases may have been stopped half way.
  if (!isPending && (await readMeta(library.db.prisma, 'warnings-for')) === key) return;
  await library.db.write(async (db) => {
    await db.job.deleteMany({ where: { kind: 'warnings', key: { not: key } } });
    if (!(await db.job.findFirst({ where: { kind: 'warnings' } })))
      await addJob(db, { kind: 'warnings', key });
  });
}

/** It starts over if it is stopped. */
export const warningsJobs = (library: Library): JobHandler => ({
  kind: 'warnings',
  keys: [warningsDigest(library)],
  async run({ key }, signal) {
    const { prisma } = library.db;
    for await (const { record } of eachImage(library)) {
      signal.throwIfAborted();
      const now = hasWarnings(record, library.settings.site);
      if (now !== record.hasWarnings) {
        await prisma.image.updateMany({
          where: { id: record.id, version: record.version },
          data: { hasWarnings: now },
        });
      }
      await yieldToRequests();
    }
    await writeMeta(prisma, 'warnings-for', key);
  },
});
