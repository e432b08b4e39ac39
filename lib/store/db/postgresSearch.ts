import { folderRange } from './listKeys';
import { directionOf } from './listOrder';
import type { Database, ImageFilter, PrismaClient, SearchQuery } from './types';

type Scope = Parameters<Database['count']>[0];

function beyond({ order, after }: Scope): ImageFilter {
  if (!after) return {};
  const { isByName, direction } = directionOf(order);
  const past = direction === 'asc' ? 'gt' : 'lt';
  const seq = { [past]: after.seq };
  // The first condition adds nothing, but lets the index be entered at the right place.
  return isByName
    ? { nameKey: { [`${past}e`]: after.nameKey }, OR: [{ nameKey: { [past]: after.nameKey } }, { seq }] }
    : { seq };
}

const filterOf = (scope: Scope): ImageFilter => ({
  ...scope.where,
  ...(scope.folder && { folderKey: folderRange(scope.folder) }),
  ...beyond(scope),
});

export async function searchPostgres(prisma: PrismaClient, query: SearchQuery): Promise<number[]> {
  const { isByName, direction } = directionOf(query.order);
  const AND = query.words.map((word) => ({ searchText: { contains: word.replace(/[\\%_]/g, '\\$&') } }));
  const rows = await prisma.image.findMany({
    where: { ...filterOf(query), AND },
    orderBy: [...(isByName ? [{ nameKey: direction }] : []), { seq: direction }],
    select: { seq: true },
    take: query.limit,
  });
  return rows.map(({ seq }) => seq);
}

export const countPostgres = (prisma: PrismaClient, scope: Scope): Promise<number> =>
  prisma.image.count({ where: filterOf(scope) });
