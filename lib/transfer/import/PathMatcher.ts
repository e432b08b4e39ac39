import { pathKeyOf } from '../../crop/pathKey';

export type Match = { path: string } | { problem: string };

interface Candidate {
  path: string;
  /** Leading folders of the name that the picture's path lacks. */
  dropped: string;
  /** How many leading folders one of the two has over the other. */
  distance: number;
}

const ENOUGH_TO_NAME = 3;

/** `a/b/c` gives `['', 'a/b/c']`, `['a', 'b/c']` and `['a/b', 'c']`. */
function splits(key: string): [head: string, tail: string][] {
  const parts = key.split('/');
  return parts.map((_, at) => [parts.slice(0, at).join('/'), parts.slice(at).join('/')]);
}

/**
 * Finds the pictures that an export names. Its paths seldom start where the imported folder does, so either
 * may have leading folders that the other lacks. The pictures stream past, and only candidates are kept.
 */
export class PathMatcher {
  private readonly candidates = new Map<string, Candidate[]>();
  private readonly byTail = new Map<string, { key: string; dropped: string }[]>();
  private usualDrop?: string;
  private claims?: Map<string, { distance: number; count: number }>;

  constructor(names: Iterable<string>) {
    for (const name of names) this.candidates.set(pathKeyOf(name), []);
    for (const key of this.candidates.keys()) {
      for (const [dropped, tail] of splits(key).slice(1)) {
        if (!this.byTail.get(tail)?.push({ key, dropped })) this.byTail.set(tail, [{ key, dropped }]);
      }
    }
  }

  offer(path: string): void {
    const key = pathKeyOf(path);
    for (const [distance, [, tail]] of splits(key).entries()) {
      this.candidates.get(tail)?.push({ path, dropped: '', distance });
    }
    for (const { key: name, dropped } of this.byTail.get(key) ?? []) {
      this.candidates.get(name)?.push({ path, dropped, distance: dropped.split('/').length });
    }
  }

  /** Call it once every picture has been offered. */
  match(name: string): Match {
    const found = this.best(pathKeyOf(name));
    const [first] = found;
    if (!first) return { problem: 'There is no such picture.' };
    if (found.length > 1) {
      const some = found.slice(0, ENOUGH_TO_NAME).map(({ path }) => path);
      return {
        problem: `It could be any of ${found.length} pictures, such as ${some.join(' or ')}. Give its folder too.`,
      };
    }
    const claim = this.claimOn(first.path);
    if (claim && (claim.distance < first.distance || claim.count > 1)) {
      return { problem: `There is no such picture, and ${first.path} fits another row at least as well.` };
    }
    return { path: first.path };
  }

  /** The name itself if a picture has it. Otherwise every picture that could be meant. */
  private best(key: string): Candidate[] {
    this.usualDrop ??= this.mostDropped();
    const found = this.candidates.get(key) ?? [];
    const exact = found.find(({ distance }) => distance === 0);
    // Dropping any folders at will would give the marks of a missing 2019/team.jpg to the team.jpg at the top.
    return exact ? [exact] : found.filter(({ dropped }) => dropped === '' || dropped === this.usualDrop);
  }

  private mostDropped(): string {
    const votes = new Map([['', 0]]);
    for (const found of this.candidates.values()) {
      for (const dropped of new Set(found.map((each) => each.dropped)))
        votes.set(dropped, (votes.get(dropped) ?? 0) + 1);
    }
    const [first, second] = [...votes].sort((a, b) => b[1] - a[1]);
    return first && first[1] !== second?.[1] ? first[0] : '';
  }

  private claimOn(path: string) {
    if (!this.claims) {
      this.claims = new Map();
      for (const key of this.candidates.keys()) {
        const [only, other] = this.best(key);
        if (!only || other) continue;
        const claim = this.claims.get(only.path);
        if (!claim || only.distance < claim.distance)
          this.claims.set(only.path, { distance: only.distance, count: 1 });
        else if (only.distance === claim.distance) claim.count++;
      }
    }
    return this.claims.get(path);
  }
}
