import type { IncomingHttpHeaders } from 'node:http';
import CachePolicy from 'http-cache-semantics';

const WHEN_UNSAID_SECONDS = 300;
const LONGEST_GUESS_SECONDS = 86_400;
const LONGEST_SECONDS = 31_536_000;
const SAYS_HOW_LONG = /max-?age|no-cache|no-store|private|immutable/i;

/** For how long an origin's answer may be used without asking again, as a shared cache would reckon it. */
export function freshSeconds(given: IncomingHttpHeaders): number {
  // Cookies are not passed on to anyone, so they are no reason to ask again.
  const headers = { ...given, 'set-cookie': undefined };
  const policy = new CachePolicy({ headers: {} }, { status: 200, headers }) as CachePolicy & {
    maxAge(): number;
  };
  const seconds = Math.max(0, policy.maxAge() - (Number(headers.age) || 0));
  const isSaid =
    headers.expires !== undefined || SAYS_HOW_LONG.test(headers['cache-control'] ?? headers.pragma ?? '');
  if (isSaid) return Math.min(seconds, LONGEST_SECONDS);
  return Math.min(Math.max(seconds, WHEN_UNSAID_SECONDS), LONGEST_GUESS_SECONDS);
}
