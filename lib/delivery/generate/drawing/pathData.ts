export const MAX_COORDINATE = 20_000;

const NUMBER_COUNTS: Record<string, number> = { m: 2, l: 2, h: 1, v: 1, c: 6, s: 4, q: 4, t: 2, a: 7, z: 0 };
const NUMBER = /[\s,]*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)/iy;
// An arc's two flags need nothing after them: `a1 1 0 011 1` is valid.
const FLAG = /[\s,]*([01])/y;
const COMMAND = /[\s,]*([a-z])/iy;

/** Reads SVG path data into segments that each have their command, or says what is wrong with it. */
export function parsePathData(given: string): { segments: string[] } | { problem: string } {
  const text = given.trim().replace(/[\s,]+/g, ' ');
  const segments: string[] = [];
  let at = 0;
  const take = (pattern: RegExp) => {
    pattern.lastIndex = at;
    const token = pattern.exec(text)?.[1];
    if (token !== undefined) at = pattern.lastIndex;
    return token;
  };
  const expected = (what: string) => ({
    problem: `expected ${what} ${at < text.length ? `at "${text.slice(at, at + 12).trim()}"` : 'at the end'}`,
  });

  if (!/^m/i.test(text)) return expected('SVG path data that starts with M');
  for (let implied = ''; at < text.length;) {
    const command = take(COMMAND) ?? implied;
    const count = NUMBER_COUNTS[command.toLowerCase()];
    if (count === undefined) return expected('one of the commands M, L, H, V, C, S, Q, T, A and Z');
    const numbers = [];
    for (let index = 0; index < count; index++) {
      const value = Number(take(count === 7 && (index === 3 || index === 4) ? FLAG : NUMBER));
      if (!(Math.abs(value) <= MAX_COORDINATE))
        return expected(`${count} numbers from -${MAX_COORDINATE} to ${MAX_COORDINATE} for ${command}`);
      numbers.push(Number(value.toFixed(4)));
    }
    segments.push(command + numbers.join(' '));
    implied = count === 0 ? '' : command.replace('M', 'L').replace('m', 'l');
  }
  return { segments };
}
