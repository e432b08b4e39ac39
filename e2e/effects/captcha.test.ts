import { createHmac } from 'node:crypto';
import { expect, test } from 'vitest';
import { newChallenge, readChallenge } from '../../lib/delivery/generate/captcha/challenge';
import { failure } from '../support/client';
import { startServer } from '../support/server';
import { WHITE, inkOf, pictureOf, post, useServer } from './support';

const env = { CROPUP_CAPTCHA: 'on', CROPUP_SECRET: 'a-secret-for-the-tests' };
const key = createHmac('sha256', env.CROPUP_SECRET).update('captcha').digest('base64url');
const server = useServer({ env });

async function issue() {
  const { token, image } = await (await server.get('/api/generate/captcha')).json();
  return { token, image, code: readChallenge(key, token).code };
}
const verify = async (token, answer, at = server) =>
  (await post(at, '/api/generate/captcha/verify', { token, answer })).json();

test('each captcha is new, uncached, and has a mark for every character', async () => {
  expect((await server.get('/api/generate/captcha')).headers.get('cache-control')).toBe('no-store');
  const [first, second] = [await issue(), await issue()];
  expect(first.image).not.toBe(second.image);
  const picture = await pictureOf(fetch(first.image));
  expect([picture.width, picture.height]).toEqual([240, 80]);
  for (let index = 0; index < 6; index++) {
    const slice = { width: 35, height: 80, at: (x, y) => picture.at(16 + index * 35 + x, y) };
    expect(inkOf(slice, WHITE).count).toBeGreaterThan(200);
  }
});

test('the right answer passes once, in any case and spacing', async () => {
  const { token, code } = await issue();
  expect(await verify(token, [...code.toLowerCase()].join(' '))).toEqual({ valid: true });
  expect(await verify(token, code)).toEqual({ valid: false, reason: 'used' });
});

test('a wrong answer spends the token', async () => {
  const { token, code } = await issue();
  expect(await verify(token, '')).toEqual({ valid: false, reason: 'wrong_answer' });
  expect(await verify(token, code)).toEqual({ valid: false, reason: 'used' });
});

test('an old, changed or foreign token does not pass', async () => {
  const old = newChallenge(key, Date.now() - 601_000);
  expect(await verify(old.token, old.code)).toEqual({ valid: false, reason: 'expired' });
  const { token, code } = await issue();
  for (const bad of [
    `${token}.`,
    token.replace('.', '.0'),
    token.replace('.', '.9'),
    newChallenge('other').token,
    '',
  ]) {
    expect(await verify(bad, code)).toEqual({ valid: false, reason: 'unknown_token' });
  }
  expect(await failure(post(server, '/api/generate/captcha/verify', { token }))).toEqual([
    400,
    'invalid_body',
  ]);
});

test('of many attempts on two servers, one passes', async () => {
  const other = await startServer({ folder: server.folder, env });
  try {
    const { token, code } = await issue();
    const verdicts = await Promise.all([server, other, server, other].map((at) => verify(token, code, at)));
    expect(verdicts.map(({ reason = 'valid' }) => reason).sort()).toEqual(['used', 'used', 'used', 'valid']);
  } finally {
    await other.stop();
  }
});
