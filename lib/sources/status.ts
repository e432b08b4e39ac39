import type { Library } from '../library/types';
import type { Source } from './Source';
import type { SourceStatus } from '../support/apiTypes';
import { CropUpError, quote } from '../support/errors';
import { register } from './intake/register';

const PROBLEMS_SHOWN = 100;

export const describeSources = (library: Library): Promise<SourceStatus[]> =>
  Promise.all(library.sources.all.map((source) => describe(library, source)));

async function describe({ db: { prisma }, suggester }: Library, source: Source): Promise<SourceStatus> {
  const { name, kind, location } = source;
  const row = await prisma.source.findUnique({ where: { name } });
  const count = (where: { missing: boolean; awaitsSuggestion?: boolean }) =>
    prisma.image.count({ where: { source: name, trashed: false, ...where } });
  const reported = { source: name, code: { not: null } };
  const problems = await prisma.skippedFile.findMany({
    where: reported,
    orderBy: { path: 'asc' },
    take: PROBLEMS_SHOWN,
  });
  const scan = {
    isUnderWay: !row || row.isWanted || row.dueAt <= new Date(),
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
    awaitingSuggestion: suggester ? await count({ missing: false, awaitsSuggestion: true }) : 0,
    error: row?.error ?? null,
    scan: source.list ? scan : null,
    problems: problems.map(({ path, message }) => ({ path, message: message ?? '' })),
    problemCount: await prisma.skippedFile.count({ where: reported }),
  };
}

/** Asks for a scan of one source, or of all that can be listed. Whichever server is free makes it. */
export async function requestScan(library: Library, name?: string): Promise<void> {
  const { db, sources } = library;
  const named = sources.named(name);
  if (name !== undefined && !named) throw new CropUpError('not_found', `There is no source ${quote(name)}.`);
  if (named && !named.list)
    throw new CropUpError('invalid_body', `name: ${quote(named.name)} is an origin, which cannot be listed.`);
  for (const source of named ? [named] : sources.all.filter((each) => each.list)) {
    await register(library, source);
    await db.prisma.source.update({ where: { name: source.name }, data: { isWanted: true } });
  }
}
