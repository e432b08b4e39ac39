import type { Library } from './types';

/** Some pictures that anyone could be served: the newest, with those that a person has framed first, and clear ones last. */
export async function publicPaths({ db, settings }: Library, count: number): Promise<string[]> {
  const mounted = settings.sources.mounted.map(({ name }) => name);
  const paths: string[] = [];
  const solid = { original: { hasAlpha: false } };
  for (const kind of [
    { ...solid, reviewed: true },
    { ...solid, reviewed: false },
    { original: { hasAlpha: true } },
  ]) {
    if (paths.length === count) break;
    const rows = await db.prisma.image.findMany({
      where: {
        ...kind,
        ...{ trashed: false, private: false, missing: false },
        OR: [{ source: null }, { source: { in: mounted } }],
      },
      orderBy: { seq: 'desc' },
      select: { path: true },
      take: count - paths.length,
    });
    paths.push(...rows.map(({ path }) => path));
  }
  return paths;
}
