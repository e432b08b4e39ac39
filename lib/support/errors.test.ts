import { expect, test } from 'vitest';
import { toCropUpError } from './errors';

const systemError = (code: string) => Object.assign(new Error(`write ${code}`), { code });

test.each(['EPIPE', 'ECONNRESET', 'ETIMEDOUT'])('%s is worth another try, and blames no database', (code) => {
  expect(toCropUpError(systemError(code))).toMatchObject({
    code: 'unavailable',
    message: 'The server lost a connection that it needs. Try again shortly.',
  });
});

test.each(['Cannot read P1001.jpg', 'connection error', 'database is locked'])(
  'an error that only says "%s" is no outage',
  (message) => expect(toCropUpError(new Error(message)).code).toBe('internal_error'),
);

test('a full disk is known by its code, or by the message that a worker passes on', () => {
  for (const error of [systemError('EDQUOT'), new Error('ENOSPC: no space left on device, write')])
    expect(toCropUpError(error).code).toBe('storage_full');
});
