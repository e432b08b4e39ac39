import { revalidateTag } from 'next/cache.js';
import { Webhook } from 'standardwebhooks';
import { afterEach, expect, test, vi } from 'vitest';
import { createWebhookHandler } from './webhookHandler';

// It works only inside a Next.js server. The example site's test has the real one.
vi.mock('next/cache.js', () => ({ revalidateTag: vi.fn() }));
afterEach(() => vi.clearAllMocks());

const [secret, other] = ['a', 'b'].map((letter) => `whsec_${btoa(letter.repeat(32))}`);
const event = { type: 'image.updated', data: { path: 'Städte/東京.jpg', tags: ['one', 'two'] } };

function signed({ key = secret, at = new Date(), body = JSON.stringify(event), id = 'msg_1' } = {}) {
  const headers = {
    'webhook-id': id,
    'webhook-timestamp': String(Math.floor(at.getTime() / 1000)),
    'webhook-signature': `v1a,AAAA v1,? ${new Webhook(key).sign('msg_1', at, JSON.stringify(event))}`,
  };
  return new Request('http://localhost/api/cropup', { method: 'POST', headers, body });
}

test('a message signed with any of the secrets revalidates its tags, and is handed on', async () => {
  const onEvent = vi.fn();
  expect((await createWebhookHandler({ secret: `${other}, ${secret}`, onEvent })(signed())).status).toBe(204);
  expect(vi.mocked(revalidateTag).mock.calls.map(([tag]) => tag)).toEqual(['one', 'two']);
  expect(onEvent).toHaveBeenCalledWith(event);
});

test.each([
  ['another secret', { key: other }, 'signature does not match'],
  ['another body', { body: '{}' }, 'signature does not match'],
  ['another id', { id: 'msg_2' }, 'signature does not match'],
  ['no id', { id: '' }, 'Expected the headers'],
  ['an old time', { at: new Date(Date.now() - 600_000) }, 'five minutes'],
  ['a time to come', { at: new Date(Date.now() + 600_000) }, 'five minutes'],
])('one with %s is refused', async (_name, change, reason) => {
  const answer = await createWebhookHandler({ secret })(signed(change));
  expect([answer.status, await answer.text()]).toEqual([401, expect.stringContaining(reason)]);
  expect(revalidateTag).not.toHaveBeenCalled();
});

test.each(['', 'whsec_'])('with %j as its secret it accepts nothing, and says why', async (given) => {
  const answer = await createWebhookHandler({ secret: given })(signed());
  expect([answer.status, await answer.text()]).toEqual([
    500,
    expect.stringContaining('CROPUP_WEBHOOK_SECRET'),
  ]);
});
