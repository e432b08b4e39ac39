import { clickAt, editNew, expectFocus, near, showTab, status, stored } from './support/editor';
import { alertIn, asFile, button, expect, photo, pickFiles, withServer } from './support/studio';

const test = withServer();

/** Gives the next request with this method to the test, which decides what becomes of it. */
async function hold(page, method) {
  let resolve;
  const promise = new Promise((done) => (resolve = done));
  let isHeld = false;
  await page.route('/api/images/**', (route) => {
    if (isHeld || route.request().method() !== method || route.request().resourceType() !== 'fetch')
      return route.fallback();
    isHeld = true;
    resolve(route);
  });
  return () => promise;
}

/** The server gets it, and the page hears nothing. */
const loseAnswer = (route) => route.fetch().then(() => route.abort());

test('a save that stalls gives up, keeps the changes, and is no conflict if it arrives after all', async ({
  page,
  server,
}) => {
  await page.clock.install();
  const record = await editNew(page, server, 'stalled.jpg');
  const first = await hold(page, 'PATCH');
  await clickAt(page, [0.2, 0.2]);
  await button(page, 'Save').click();
  const stalled = (await first()).request().postDataJSON();
  await expect(status(page)).toHaveText('Saving…');
  await page.clock.fastForward(10_000);
  await expect(alertIn(page)).toContainText('The server does not answer');
  await expect(status(page)).toHaveText('Unsaved changes');

  await clickAt(page, [0.7, 0.7]);
  const second = await hold(page, 'PATCH');
  await button(page, 'Save').click();
  const route = await second();
  await server.patch(record.id, stalled);
  await route.continue();
  await expect(status(page)).toHaveText('Saved');
  expect(await stored(server, record)).toMatchObject({ focus: near({ x: 0.7, y: 0.7 }), version: 3 });
});

test('a save, a new file or a restoring whose answer is lost counts as done', async ({ page, server }) => {
  const record = await editNew(page, server, 'lost.jpg');
  async function withoutAnswer(method, act, version) {
    const held = await hold(page, method);
    await act();
    await (method === 'PUT' ? replaceUnheard : loseAnswer)(await held());
    await expect(status(page)).toHaveText('Saved');
    await expect(alertIn(page)).toHaveCount(0);
    expect((await stored(server, record)).version).toBe(version);
  }
  // The browser does not show a file's bytes to the test.
  const file = await photo(600, 400);
  const replaceUnheard = (route) =>
    server.api('PUT', `/api/images/${record.id}/original`, file).then(() => route.abort());

  await clickAt(page, [0.2, 0.2]);
  await withoutAnswer('PATCH', () => button(page, 'Save').click(), 2);
  await showTab(page, 'Details');
  await withoutAnswer('PUT', () => pickFiles(page, 'Replace file', asFile('small.jpg', file)), 3);
  await expect(page.getByText('600 × 400 pixels')).toBeVisible();
  await showTab(page, 'History');
  await withoutAnswer('POST', () => button(page, 'Restore save 2').click(), 4);
});

test('undoing a save that may have gone through is saved too', async ({ page, server }) => {
  const record = await editNew(page, server, 'offline.jpg', { focus: { x: 0.9, y: 0.9 } });
  const [saving, looking] = [await hold(page, 'PATCH'), await hold(page, 'GET')];
  await clickAt(page, [0.2, 0.2]);
  await button(page, 'Save').click();
  await loseAnswer(await saving());
  await (await looking()).abort();
  await expect(alertIn(page)).toContainText('The server cannot be reached');

  await button(page, 'Undo').click();
  await expect(status(page)).toHaveText('Unsaved changes');
  await button(page, 'Save').click();
  await expect(status(page)).toHaveText('Saved');
  await expectFocus(page, 90, 90);
  expect((await stored(server, record)).focus).toEqual({ x: 0.9, y: 0.9 });
});
