import { LRUCache } from 'lru-cache';
import { log } from '../support/log';
import { printableNames } from '../urls/answerHeaders';
import type { Ignored } from '../urls/nativeUrl';

const HOUR_MS = 3_600_000;
const LINES_PER_HOUR = 100;
const LONGEST_PATH = 200;

/** Logs each unsupported parameter once. Anyone can make names up, so both the lines and the memory are bounded. */
export class IgnoredLog {
  private readonly logged = new LRUCache<string, true>({ max: 10_000 });
  private hourEndsAt = 0;
  private lines = 0;

  note(ignored: Ignored, path = ''): void {
    for (const parameter of printableNames(ignored)) {
      const key = `${ignored.form} ${parameter}`;
      // One that finds no room is not marked, so it gets its line in a later hour.
      if (this.logged.get(key) || !this.takeLine()) continue;
      this.logged.set(key, true);
      log.info('A parameter is not supported, and was ignored.', {
        form: ignored.form,
        parameter,
        path: path.slice(0, LONGEST_PATH),
      });
    }
  }

  private takeLine(): boolean {
    if (Date.now() >= this.hourEndsAt) {
      this.hourEndsAt = Date.now() + HOUR_MS;
      this.lines = 0;
    }
    if (++this.lines === LINES_PER_HOUR + 1)
      log.warn(
        `Over ${LINES_PER_HOUR} unsupported parameters in an hour. The rest are named only in the answers.`,
      );
    return this.lines <= LINES_PER_HOUR;
  }
}
