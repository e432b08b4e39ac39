import { answering, dot, startReceiver } from '../webhooks/support';
import { startServer } from '../support/server';
import { expectAccessible } from './support/axe';
import { button, expect, open, region, withServer } from './support/studio';

let receiver;
const test = withServer({
  async start() {
    receiver = await startReceiver();
    return startServer({ env: receiver.env });
  },
});
test.afterAll(() => receiver.close());

test('an admin sees why webhooks fail, and retries or discards them', async ({ page, server }) => {
  const failing = answering(503, '<b>Closed</b> for the night', { 'retry-after': '3600' });
  const section = region(page, 'Webhooks');
  receiver.respond = failing;
  const { id } = await server.upload('team/<i>offsite.png', await dot());
  await open(page, '/admin');
  await expect(section.getByRole('listitem')).toContainText(['team/<i>offsite.png image.created']);
  await expect(section).toContainText('The receiver answered 503: <b>Closed</b> for the night');
  await expectAccessible(page);

  receiver.respond = answering(204);
  await button(section, 'Retry now').click();
  await expect(section).toContainText('No events are waiting.');
  expect(receiver.attempts).toHaveLength(2);

  receiver.respond = failing;
  await server.patch(id, { alt: 'On a pier' });
  await button(section, 'Discard failures').click();
  await button(page.getByRole('dialog'), 'Discard').click();
  await expect(section).toContainText('No events are waiting.');
});
