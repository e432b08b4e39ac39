import { expect, test } from 'vitest';
import { isKnownStamp, stampInCopy, stampOf, withStamp } from './stamps';

const TIME = Date.UTC(2026, 0, 1, 12, 0, 0, 345);
const FILE = { size: 100, mtimeMs: TIME, ctimeMs: TIME };
const at = (copy, changes = {}) => stampInCopy({ ...FILE, ...changes }, copy);

test.each([
  ['the same file', at(1), at(1), true],
  ['a change that keeps size and time', at(1), at(1, { ctimeMs: TIME + 1 }), false],
  ['another copy with the same size and time', at(1), at(2, { ctimeMs: TIME + 9 }), true],
  ['another copy that has only whole seconds', at(1), at(2, { mtimeMs: TIME - 345, ctimeMs: 9 }), true],
  ['another copy with another size', at(1), at(2, { size: 101 }), false],
  ['another copy with another time', at(1), at(2, { mtimeMs: TIME + 5000 }), false],
  [
    'a copy that has a stamp of its own',
    withStamp(at(1), at(2, { ctimeMs: 8 })),
    at(2, { ctimeMs: 9 }),
    false,
  ],
  ['a copy whose stamp is the older one', withStamp(at(1), at(2, { mtimeMs: 8 })), at(1), true],
  ['a made-up time', at(1, { mtimeMs: 1000 }), at(2, { mtimeMs: 1000, ctimeMs: 9 }), false],
  ['a stamp of 0.2.0', stampOf(FILE), at(1), true],
  ['a change since 0.2.0', stampOf(FILE), at(1, { ctimeMs: TIME + 1 }), false],
  ['a bucket’s object', '100 etag', '100 etag', true],
  ['a bucket’s earlier object', withStamp('100 etag', '100 other'), '100 etag', false],
])('%s', (_, stored, stamp, isKnown) => expect(isKnownStamp(stored, stamp)).toBe(isKnown));
