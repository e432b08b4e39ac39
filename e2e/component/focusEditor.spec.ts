import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { test as base, expect } from '@playwright/test';
import { computeCrop } from '../../lib/crop';
import { buildEditor } from '../../scripts/lib/buildEditor.mjs';
import { scratchFolder } from '../support/server';
import { expectAccessible } from '../ui/support/axe';
import {
  centreOf,
  clickAt,
  drag,
  dragOnScreen,
  expectFocus,
  mark,
  near,
  preview,
} from '../ui/support/editor';
import { alertIn, button, field, photo } from '../ui/support/studio';
import { startFocusSite } from './support/focusSite';

const HERO = { alias: 'hero', name: 'Hero <b>', width: 900, height: 200 };
const aliases = [HERO, { alias: 'square', width: 200, height: 200 }];
const CENTRED = { focus: { x: 0.5, y: 0.5 }, area: null, overrides: {}, keepWhole: false, fill: 'blur' };

const test = base.extend({
  site: [
    async ({ browserName: _browserName }, use) => {
      const folder = scratchFolder();
      await buildEditor(folder);
      const entry = { script: './editor.js', styles: './editor.css' };
      const site = await startFocusSite(folder, entry, await photo(), [path.resolve('node_modules')]);
      await use({ ...site, code: readFileSync(path.join(folder, 'editor.js'), 'utf8') });
      site.close();
      rmSync(folder, { recursive: true });
    },
    { scope: 'worker' },
  ],
});

async function show(page, site, props) {
  await page.goto(site.url);
  await page.evaluate((given) => window.show(given), props);
}

const valueOn = (page) => page.evaluate(() => window.value);

async function expectHero(page, size) {
  const config = { referenceWidth: 620, referenceHeight: 480, aliases: [HERO] };
  const { window } = computeCrop({ ...size, ...(await valueOn(page)) }, { alias: 'hero' }, config);
  await expect(preview(page, HERO.name)).toHaveAttribute(
    'viewBox',
    `${window.x} ${window.y} ${window.width} ${window.height}`,
  );
}

test('gestures give whole values, and previews show what the server would crop', async ({ page, site }) => {
  const complaints = [];
  page.on(
    'console',
    (message) => ['error', 'warning'].includes(message.type()) && complaints.push(message.text()),
  );
  await show(page, site, { aliases, value: null });
  await expect(preview(page, 'square')).toBeVisible();
  await expectAccessible(page);

  await test.step('it leaves the page around it alone', async () => {
    await expect(field(page, 'Title')).toBeFocused();
    await expect(page.locator('html')).toHaveCSS('background-color', 'rgba(0, 0, 0, 0)');
    await expect(page.locator('html')).toHaveCSS('color-scheme', 'normal');
    expect(site.code).toMatch(/^'use client'/);
    expect(site.code).not.toContain('fetch(');
  });

  await clickAt(page, [0.2, 0.8]);
  expect(await valueOn(page)).toEqual({ ...CENTRED, focus: near({ x: 0.2, y: 0.8 }) });
  await drag(page, [0.6, 0.1], [0.9, 0.7]);
  const drawn = await valueOn(page);
  expect(drawn.area).toEqual(near({ x: 0.6, y: 0.1, width: 0.3, height: 0.6 }));
  await expectHero(page, { width: 1200, height: 800 });

  await drag(page, [0.1, 0.1], [0.3, 0.3], { release: false });
  await page.keyboard.press('Escape');
  await page.mouse.up();
  expect(await valueOn(page)).toEqual(drawn);

  await button(page, 'Override square').click();
  await expect(field(page, 'Zoom')).toBeEnabled();
  const middle = await centreOf(page.getByRole('application'));
  await dragOnScreen(page, middle, { x: middle.x + 60, y: middle.y });
  await button(page, 'Apply').click();
  await field(page, 'Never cut this').check();
  expect(await valueOn(page)).toEqual({
    ...drawn,
    keepWhole: true,
    overrides: { square: expect.any(Object) },
  });
  expect(await page.evaluate(() => window.isSubmitted)).toBeUndefined();
  expect(complaints).toEqual([]);
});

test('it shows its value and nothing else, at the size of the original', async ({ page, site }) => {
  const size = { width: 6000, height: 4000 };
  await show(page, site, { aliases, ...size, isLocked: true, value: { focus: { x: 0.1, y: 0.2 } } });
  await clickAt(page, [0.7, 0.7]);
  await mark(page, 'Focus').press('ArrowRight');
  await expectFocus(page, 10, 20);
  await page.evaluate(() => window.setValue({ focus: { x: 0.9, y: 0.6 } }));
  await expectFocus(page, 90, 60);
  await expectHero(page, size);
});

test('a missing picture and bad props are named', async ({ page, site }) => {
  await show(page, site, { src: '/missing' });
  await expect(alertIn(page)).toHaveText('The picture cannot be loaded.');
  for (const [props, message] of [
    [
      { value: { focus: { x: 50, y: 50 } } },
      'value.focus must be { x, y } in fractions from 0 to 1, not {"x":50,"y":50}',
    ],
    [{ aliases: [{ alias: 'hero', width: 900 }] }, 'aliases[0] must be { alias, width, height }'],
    [{ width: 100 }, 'width and height must be both above 0, or both left out'],
  ]) {
    const [error] = await Promise.all([page.waitForEvent('pageerror'), show(page, site, props)]);
    expect(error.message).toContain(message);
  }
});

test('the wheel scrolls the page around it, and zooms only with Ctrl', async ({ page, site }) => {
  await show(page, site, { aliases, value: null, style: { marginBottom: 2000 } });
  const picture = page.getByAltText('The whole picture');
  const width = async () => (await picture.boundingBox()).width;
  const fitted = await width();
  await mark(page, 'Focus').hover();
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -20);
  await page.keyboard.up('Control');
  await expect.poll(width).toBeGreaterThan(fitted);
  const zoomed = await width();

  for (const [turn, scrolled] of [
    [60, 60],
    [-60, 0],
  ]) {
    await page.mouse.wheel(0, turn);
    await expect.poll(() => page.evaluate(() => scrollY)).toBe(scrolled);
  }
  expect(await width()).toBeCloseTo(zoomed, 1);
  await button(page, 'Fit the picture').click();
  expect(await page.evaluate(() => [window.value, window.isSubmitted])).toEqual([null, undefined]);
});
