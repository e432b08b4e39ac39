import { expect } from '@playwright/test';
import { EDITS, SRC, test } from './support/fixtures';

const escaped = SRC.replace('&', '&amp;');
const open = ({ page, site, wire }, attributes, box) =>
  page.goto(
    site.pageWith(
      `<cropup-image ${attributes} format="png" style="display:block;height:100%"></cropup-image>`,
      {
        ...box,
        tail: `<script>events = []; for (const type of ['load', 'error']) box.firstChild.addEventListener(type, () => events.push(type))</script>
        <script type="module" src="${wire.url}/api/element.js"></script>`,
      },
    ),
  );

test('follows its box as the component does, with the server that its script came from', async ({
  page,
  site,
  wire,
  view,
  image,
  cropup,
}) => {
  await open({ page, site, wire }, `src="${escaped}"`, { width: 350, height: 150 });
  for (const [width, height, args] of [
    [350, 150, '400x200R'],
    [750, 300, '800x400R'],
    [610, 390, '800x400R'],
  ]) {
    await view.resize(width, height);
    await view.expectLoaded(args);
    await view.expectWindow(image, await cropup.windowFor(`${width}x${height}`));
  }
  expect(wire.pictures()).toEqual(['400x200R', '800x400R']);
  expect(wire.others()).toEqual(['/api/config', '/api/element.js', '/api/info']);
  expect(await page.evaluate(() => window.events)).toEqual(['load', 'load']);
  await expect(view.img).toHaveAttribute('alt', EDITS.alt);
  expect(await view.layoutShift()).toBe(0);
  expect(view.complaints).toEqual([]);
});

test('follows its attributes', async ({ page, site, wire, view }) => {
  await open({ page, site, wire }, `src="${escaped}" upscale-step="0" alt=""`, { width: 333, height: 111 });
  await view.expectLoaded('333x111');
  await expect(view.img).toHaveAttribute('alt', '');
  await page.locator('cropup-image').evaluate((element) => {
    for (const [name, value] of Object.entries({ alias: 'hero', alt: 'New', effects: 'blur=2' }))
      element.setAttribute(name, value);
  });
  await view.expectLoaded('hero');
  await expect(view.img).toHaveAttribute('alt', 'New');
  await expect(view.img).toHaveAttribute('src', /&blur=2&/);
  expect(wire.pictures()).toEqual(['333x111', 'hero']);
});

test('raises error for a missing picture or a bad attribute', async ({ page, site, wire, view }) => {
  for (const attributes of [
    'src="missing.jpg"',
    `src="${escaped}" alias="nope"`,
    'src="a.jpg" upscale-step="big"',
  ]) {
    await open({ page, site, wire }, attributes, { width: 300, height: 100 });
    await expect.poll(() => page.evaluate(() => window.events)).toEqual(['error']);
  }
  expect(view.complaints.at(-1)).toContain('upscale-step is "big"');
});

test('its script can be revalidated', async ({ cropup }) => {
  const { headers } = await cropup.get('/api/element.js');
  expect((await cropup.get('/api/element.js', { 'if-none-match': headers.get('etag') })).status).toBe(304);
});
