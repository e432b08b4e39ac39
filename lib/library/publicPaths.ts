import type { Library } from './types';

/** Some pictures that anyone could be served: the newest, with those that a person has framed first. */
export async function publicPaths({ db, sources }: Library, count: number): Promise<string[]> {
  const mounted = sources.all.map(({ name }) => name);
  const paths: string[] = [];
  for (const reviewed of [true, false]) {
    const rows = await db.prisma.image.findMany({
      where: {
        ...{ trashed: false, reviewed, private: false, missing: false },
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
