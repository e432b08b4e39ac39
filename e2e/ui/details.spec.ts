import { readFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import { expectAccessible } from './support/axe';
import { clickAt, editNew, expectFocus, save, showTab, status, stored } from './support/editor';
import {
  alertIn,
  asFile,
  button,
  expect,
  field,
  open,
  photo,
  pickFiles,
  ready,
  withServer,
} from './support/studio';

const test = withServer();
test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

async function copied(page, label) {
  await button(page, `Copy ${label}`).click();
  await expect(button(page, `Copied ${label}`)).toBeVisible();
  return page.evaluate(() => navigator.clipboard.readText());
}

/** The props that a snippet gives once it is compiled. */
function propsOf(snippet) {
  const { code } = transformSync(snippet, { loader: 'jsx', jsxFactory: 'collect' });
  return new Function('collect', 'CropUpImage', `return ${code.replace('/* @__PURE__ */', '')}`)(
    (_, props) => props,
  );
}

test('a rename keeps old URLs working, and a taken path is refused', async ({ page, server }) => {
  await server.upload('occupied.jpg', await photo(60, 40));
  const record = await editNew(page, server, 'before.jpg');
  await showTab(page, 'Details');
  await field(page, 'Path').fill('occupied.jpg');
  await button(page, 'Save').click();
  await expect(alertIn(page)).toContainText('There is already a picture at');

  await field(page, 'Path').fill('/team/after.jpg');
  await field(page, 'Max age in seconds').fill('300');
  await save(page);
  await expect(page).toHaveTitle('team/after.jpg · CropUp');
  expect((await stored(server, record)).path).toBe('team/after.jpg');
  expect((await server.get('/img/thumb/before.jpg')).headers.get('cache-control')).toBe(
    'public, max-age=300',
  );
});

test('a private picture gets a signed URL', async ({ page, server }) => {
  await editNew(page, server, 'secret.jpg');
  await showTab(page, 'Details');
  await page.getByRole('switch', { name: 'Private' }).check();
  await save(page);
  expect((await server.get('/img/-/secret.jpg')).status).toBe(404);
  await button(page, 'Copy URL').click();
  expect((await fetch(await copied(page, 'Signed URL'))).status).toBe(200);
});

test('the file is replaced with the draft kept, downloads unchanged, and goes to the trash', async ({
  page,
  server,
}) => {
  const record = await editNew(page, server, 'swap.jpg');
  const upright = await photo(500, 900);
  await clickAt(page, [0.2, 0.7]);
  await showTab(page, 'Details');
  await pickFiles(page, 'Replace file', asFile('other.jpg', upright));
  await expect(page.getByText('500 × 900 pixels')).toBeVisible();
  const isUpright = () =>
    page.getByAltText('The whole picture').evaluate((image) => image.naturalHeight > image.naturalWidth);
  await expect.poll(isUpright).toBe(true);
  await expectFocus(page, 20, 70);
  await save(page);

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name: 'Download original' }).click(),
  ]);
  expect(download.suggestedFilename()).toBe('swap.jpg');
  expect(readFileSync(await download.path()).equals(upright)).toBe(true);

  await button(page, 'Move to trash').click();
  await button(page.getByRole('dialog'), 'Move to trash').click();
  await expect(page).not.toHaveURL(new RegExp(record.id));
  expect((await server.json('/api/images?filter=trash')).items).toMatchObject([{ id: record.id }]);
});

for (const [kind, name, alt] of [
  ['HTML', '<img src=x onerror=alert(1)>"&amp;.jpg', '"></script><b>{bold}</b> \\n &lt;'],
  ['other scripts and signs', 'שלום 你好 cafe\u0301 a+b, 100%25 #1 & ?.jpg', 'תמונה {x}'],
]) {
  test(`a name and alt text of ${kind} stay text in the grid, the editor, URLs and snippets`, async ({
    page,
    server,
  }) => {
    await open(page, '/');
    await pickFiles(page, 'Upload', asFile(name, await photo()));
    const card = page.getByRole('list', { name: 'Pictures' }).getByRole('link').first();
    await expect(card).toHaveText(name);
    await card.locator('img').evaluate((image) => image.decode());
    await card.click();
    await expect(status(page)).toBeVisible();
    await ready(page);
    await field(page, 'Alt text').fill(alt);
    await save(page);

    await open(page, page.url());
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(name);
    await expect(field(page, 'Alt text')).toHaveValue(alt);
    await button(page, 'Copy a URL or snippet for Banner').click();
    const url = await copied(page, 'URL');
    expect(url.startsWith(server.url)).toBe(true);
    expect(await (await fetch(url.replace('/api/img', '/api/info'))).json()).toMatchObject({
      path: name,
      output: { width: 620 },
    });
    expect(propsOf(await copied(page, 'React snippet'))).toEqual({ src: name, alias: 'banner', alt });
    await expect(page.locator('img[src=x], b')).toHaveCount(0);
  });
}

test('axe finds nothing serious in the editor, its dialogs or the settings', async ({ page, server }) => {
  const overrides = { thumb: { x: 0, y: 0, width: 0.2, height: 0.3 } };
  await editNew(page, server, 'axe.jpg', {
    area: { x: 0.1, y: 0.1, width: 0.5, height: 0.8 },
    overrides,
    private: true,
  });
  await expectAccessible(page);
  for (const name of ['Override Banner', 'Copy a URL or snippet for Banner', 'Gestures and keys']) {
    await button(page, name).click();
    await expectAccessible(page);
    await button(page, 'Close').click();
  }
  await showTab(page, 'Details');
  await expectAccessible(page);
  await showTab(page, 'History');
  await expect(button(page, 'Restore save 1')).toBeVisible();
  await expectAccessible(page);

  await server.api('POST', '/api/tokens', { name: 'Listed' });
  await open(page, '/admin');
  await expect(button(page, 'Revoke Listed')).toBeVisible();
  await expectAccessible(page);
  for (const url of ['/account', '/']) {
    await open(page, url);
    await expectAccessible(page);
  }
});
