const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;

const FIRST_DELAYS = [3 * SECOND, 10 * SECOND, 30 * SECOND, MINUTE, 5 * MINUTE, 15 * MINUTE];
/** Hourly after the first few, which makes three days. */
const MOST_ATTEMPTS = FIRST_DELAYS.length + 72;
const JITTER = 0.2;

/** How long to wait after so many failed attempts, or `undefined` to give up. `retryAfter` is HTTP's header. */
export function retryDelay(attempts: number, retryAfter = '', now = Date.now()): number | undefined {
  if (attempts >= MOST_ATTEMPTS) return undefined;
  const own = (FIRST_DELAYS[attempts - 1] ?? HOUR) * (1 + JITTER * Math.random());
  const asked = /^\d+$/.test(retryAfter) ? Number(retryAfter) * SECOND : Date.parse(retryAfter) - now;
  return Math.max(own, Math.min(asked || 0, HOUR));
}
