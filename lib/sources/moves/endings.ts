import type { ImageFilter } from '../../store/db/types';

/** How many of their last parts two paths share: 2 for `a/de/hero.jpg` and `b/de/hero.jpg`. */
export function commonEnding(a: string, b: string): number {
  const [first, second] = [a, b].map((path) => path.split('/').reverse()) as [string[], string[]];
  const differsAt = first.findIndex((part, index) => part !== second[index]);
  return differsAt < 0 ? first.length : differsAt;
}

/** All the items that have the highest score. */
export function best<Item>(items: Item[], score: (item: Item) => number): Item[] {
  const highest = Math.max(...items.map(score));
  return items.filter((item) => score(item) === highest);
}

/** Each costs a question to its source, and a site may have thousands of copies of one file. */
const TWINS_ASKED = 10;

/** All the pictures that `find` has. If those are many, a few for each ending of `path`, the longest first. */
export async function likeliestTwins<Row extends { id: string }>(
  path: string,
  find: (where: ImageFilter, take: number) => Promise<Row[]>,
): Promise<Row[]> {
  const some = await find({}, TWINS_ASKED + 1);
  if (some.length <= TWINS_ASKED) return some;
  const rows: Row[] = [];
  const parts = path.split('/');
  for (const ending of parts.map((_, skipped) => parts.slice(skipped).join('/')))
    rows.push(...(await find({ OR: [{ path: ending }, { path: { endsWith: `/${ending}` } }] }, TWINS_ASKED)));
  return [...new Map([...rows, ...some].map((row) => [row.id, row])).values()];
}
