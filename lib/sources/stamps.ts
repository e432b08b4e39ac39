import type { Stats } from 'node:fs';

/** As many as there may be copies of a folder whose files have different times. */
const STAMPS_KEPT = 16;
/** Reproducible builds give every file one made-up time, which then says nothing of its content. */
const FIRST_REAL_TIME = Date.UTC(2001, 0);

/** Copying tools set the time of modification back. They cannot do that to the time of change. */
export const stampOf = ({ size, mtimeMs, ctimeMs }: Stats): string => `${size} ${mtimeMs} ${ctimeMs}`;

/** `copy` tells one copy of a folder from others. Stamps that 0.2.0 stored have none. */
export const stampInCopy = (facts: Stats, copy: number): string => `${stampOf(facts)} ${copy}`;

function parse(stamp: string) {
  const [, size, modified, changed, copy] = /^(\d+) (-?[\d.]+) ([\d.]+)(?: (\d+))?$/.exec(stamp) ?? [];
  return size ? { size, modified: Number(modified), changed, copy } : undefined;
}

/**
 * Whether a file need not be read, because its stamp is among the `stored` ones. Times of change cannot be compared
 * between copies of a folder, so a copy that has no stamp yet goes by size and time of modification, as rsync does.
 */
export function isKnownStamp(stored: string | null | undefined, stamp: string): boolean {
  const own = parse(stamp);
  if (!own) return stored === stamp;
  const others = (stored ?? '').split('\n').flatMap((each) => parse(each) ?? []);
  // Archives and container images keep only whole seconds.
  const alike = others.filter(
    ({ size, modified }) =>
      size === own.size && Math.floor(modified / 1000) === Math.floor(own.modified / 1000),
  );
  if (alike.some(({ changed }) => changed === own.changed)) return true;
  const isNewCopy = others.every(({ copy }) => copy !== own.copy);
  return isNewCopy && own.modified > FIRST_REAL_TIME && alike.some(({ copy }) => copy !== undefined);
}

/** For a stamp that has turned out to stand for the same content as the `stored` ones. */
export function withStamp(stored: string | null | undefined, stamp: string): string {
  const others = parse(stamp)
    ? (stored ?? '').split('\n').filter((each) => each !== stamp && parse(each))
    : [];
  return [stamp, ...others].slice(0, STAMPS_KEPT).join('\n');
}
