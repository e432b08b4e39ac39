import type { MountedLibrary } from './types';
import type { Source } from './Source';
import type { SourceStatus } from '../support/apiTypes';

const PROBLEMS_SHOWN = 100;

export const describeSources = (library: MountedLibrary): Promise<SourceStatus[]> =>
  Promise.all(library.sources.all.map((source) => describe(library, source)));

async function describe(
  { db: { prisma }, suggester }: MountedLibrary,
  source: Source,
): Promise<SourceStatus> {
  const { name, kind, location } = source;
  // First, so that all else is as its scan left it, if that has ended.
  const job = await prisma.job.findFirst({ where: { kind: 'scan', key: name } });
  const row = await prisma.source.findUnique({ where: { name } });
  const count = (where: { missing: boolean }) =>
    prisma.image.count({ where: { source: name, trashed: false, ...where } });
  const reported = { source: name, code: { not: null } };
  const problems = await prisma.skippedFile.findMany({
    where: reported,
    orderBy: { path: 'asc' },
    take: PROBLEMS_SHOWN,
  });
  const scan = {
    isUnderWay: !job?.dueAt || job.dueAt <= new Date(),
    filesListed: row?.filesListed ?? 0,
    filesRead: row?.filesRead ?? 0,
    finishedAt: row?.finishedAt?.toISOString() ?? null,
  };
  return {
    name,
    kind,
    location,
    pictures: await count({ missing: false }),
    missing: await count({ missing: true }),
    awaitingSuggestion: suggester
      ? await prisma.job.count({ where: { kind: 'suggest', data: name, dueAt: { not: null } } })
      : 0,
    error: job?.failure ?? null,
    scan: source.list ? scan : null,
    problems: problems.map(({ path, message }) => ({ path, message: message ?? '' })),
    problemCount: await prisma.skippedFile.count({ where: reported }),
  };
}
