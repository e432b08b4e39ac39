import { createRequire } from 'node:module';
import { expect } from '@playwright/test';
import { solidPicture } from '../support/pictures';
import { TOKEN, startServer } from '../support/server';
import { SRC, test } from './support/fixtures';

async function loadAll(page) {
  await expect(page.locator('cropup-image img')).toBeAttached();
  for (const img of await page.locator('main img').all()) {
    await img.evaluate((it) => it.scrollIntoView());
    await expect.poll(() => img.evaluate((it) => it.complete && it.naturalWidth)).toBeTruthy();
  }
}

test(
  'explains how to add the samples, and shows them once an editor has',
  { tag: '@release' },
  async ({ page, view }) => {
    test.slow();
    const server = await startServer();
    try {
      await server.upload('secret-plans.png', await solidPicture(50, 50).png().toBuffer());
      await page.goto(`${server.url}/demo`);
      await expect(page.getByRole('heading')).toHaveText('Choose a picture');
      await expect(page.getByRole('link', { name: 'Sign in' })).toBeVisible();
      await expect(page.getByRole('button', { name: 'Add the sample pictures' })).toHaveCount(0);
      expect(await page.content()).not.toContain('secret-plans');

      await page.setExtraHTTPHeaders({ authorization: `Bearer ${TOKEN}` });
      await page.reload();
      await page.getByRole('button', { name: 'Add the sample pictures' }).click();
      await expect(page.locator('main')).toContainText('samples/', { timeout: 60_000 });
      await page.getByRole('region', { name: 'A box of any shape' }).waitFor();
      await loadAll(page);
      expect(await page.content()).not.toContain('secret-plans');
      expect(await view.layoutShift()).toBe(0);

      await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core') });
      expect(
        await page.evaluate(async () => (await window.axe.run()).violations.map(({ id }) => id)),
      ).toEqual([]);
    } finally {
      await server.dispose();
    }
  },
);

test('shows an editor the library’s own pictures, however many newer ones cannot be shown', async ({
  page,
}) => {
  const server = await startServer();
  const picture = await solidPicture(900, 600).png().toBuffer();
  try {
    await page.setExtraHTTPHeaders({ authorization: `Bearer ${TOKEN}` });
    const framed = await server.upload('framed.png', picture, { focus: { x: 0.2, y: 0.2 }, private: true });
    await page.goto(`${server.url}/demo`);
    await expect(page.getByRole('heading')).toHaveText('The demo needs a public picture');

    await server.patch(framed.id, { private: false });
    await server.upload('plain.png', picture);
    await server.api('DELETE', `/api/images/${(await server.upload('hidden-trashed.png', picture)).id}`);
    for (let count = 0; count < 10; count++)
      await server.upload(`hidden-${count}.png`, picture, { private: true });
    await page.reload();
    await loadAll(page);
    await expect(page.locator('main img').first()).toHaveAttribute('src', /framed\.png/);
    expect(await page.content()).toContain('plain.png');
    expect(await page.content()).not.toContain('hidden-');
  } finally {
    await server.dispose();
  }
});

test('shows a public picture by its path, in a box that the handle and the sliders resize', async ({
  page,
  view,
  cropup,
  image,
}) => {
  await page.goto(`${cropup.url}/demo?${new URLSearchParams({ src: SRC })}`);
  await loadAll(page);
  const section = page.getByRole('region', { name: 'A box of any shape' });
  const box = section.locator('figure img').first().locator('..');
  await section.getByLabel('Width').fill('100');
  await expect(section.getByText('Downloads')).toContainText('800x200R');

  await section.getByTitle('Drag to resize').hover();
  const { x, y } = await box.boundingBox();
  await page.mouse.down();
  await page.mouse.move(x + 180, y + 300);
  await page.mouse.up();
  await expect.poll(() => box.boundingBox()).toMatchObject({ width: 180, height: 300 });
  await page.addStyleTag({ content: '[title="Drag to resize"] { display: none }' });
  // The box lies between two rows of pixels, so its screenshot has a line of the page in it.
  await view.expectWindow(image, await cropup.windowFor('180x300'), box, 0.015);
  expect(view.complaints.filter((text) => !text.includes('404'))).toEqual([]);
});

test('fits a phone, and shows the upright shape there', async ({ page, wire }) => {
  await page.setViewportSize({ width: 320, height: 640 });
  await page.goto(`${wire.url}/demo?${new URLSearchParams({ src: SRC })}`);
  await loadAll(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  await expect(page.locator('picture img')).toHaveJSProperty('height', 350);
  expect(wire.refused.filter((line) => line.includes('/api/'))).toEqual([]);
});

test('says the same of a private picture as of a missing one', async ({ page, cropup }) => {
  await cropup.upload('private.png', await solidPicture(50, 50).png().toBuffer(), { private: true });
  for (const src of ['private.png', '<b>missing</b>.png', '\0']) {
    await page.goto(`${cropup.url}/demo?${new URLSearchParams({ src })}`);
    await expect(page.getByRole('heading')).toHaveText('No such picture');
    await expect(page.locator('main b, main img')).toHaveCount(0);
  }
});
