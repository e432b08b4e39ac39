import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { cropUpUrl } from '../../lib/crop';
import { findFirefox } from '../../scripts/lib/browser.mjs';
import { edgeDistance, shownWindow } from '../support/pictures';
import { near, stored } from '../ui/support/editor';
import { ADMIN, expect, photo, withServer } from '../ui/support/studio';
import { connect } from './support/bidi';
import { withFirefox } from './support/launch';
import { KEYS, byCss, byName, byRole, openTab } from './support/tab';

const SIZE = { width: 1200, height: 800 };
const READY = byCss('main[aria-busy=false]');
const PICTURE = byCss('[data-picture]');

const test = withServer({ signedIn: false }).extend({
  tab: ({ browserName: _browserName }, use) =>
    withFirefox(findFirefox(), async (url) => {
      const session = await connect(url);
      await use(await openTab(session));
      expect(session.errors).toEqual([]);
    }),
});
test.skip(!findFirefox(), 'Firefox is not installed. Install firefox-esr, or set FIREFOX_PATH.');

test(
  'in Firefox, a picture is uploaded, marked and saved, and the served crop follows',
  { tag: '@release' },
  async ({ tab, server }) => {
    const onPicture = (x, y) => tab.pointIn(PICTURE, [x, y]);
    const expectFocus = (x, y) =>
      expect
        .poll(() => tab.read(byRole('slider', 'Focus'), (node) => node.getAttribute('aria-valuetext')))
        .toBe(`${x}% from the left, ${y}% from the top`);

    await test.step('set up', async () => {
      await tab.goto(server.url + server.setupLink());
      await tab.find(byRole('button', 'Create account'));
      for (const [name, value] of Object.entries(ADMIN)) {
        await tab.click(byCss(`input[name=${name}]`));
        await tab.type(value);
      }
      await tab.click(byRole('button', 'Create account'));
    });

    await test.step('upload', async () => {
      const file = path.join(server.folder, 'fox.jpg');
      writeFileSync(file, await photo(SIZE.width, SIZE.height));
      await tab.find(byName('Upload'));
      await tab.find(READY);
      await tab.pickFile(byCss('input[type=file]:not([webkitdirectory])'), file);
      await expect.poll(async () => (await server.json('/api/images')).items).toHaveLength(1);
    });
    const [record] = (await server.json('/api/images')).items;

    await test.step('mark and save', async () => {
      // While an upload runs, its card would open in another tab.
      await tab.goto(server.url);
      await tab.find(READY);
      await tab.click(byCss(`a[href*="/images/${record.id}"]`));
      await tab.find(byCss('[aria-label=Focus]:focus'));
      await tab.clickAt(await onPicture(0.7, 0.3));
      await tab.press(KEYS.right);
      await expectFocus(71, 30);
      await tab.drag(await onPicture(0.55, 0.1), await onPicture(0.85, 0.55));
      await tab.press(KEYS.shift, KEYS.down);
      await expectFocus(71, 40);
      await tab.click(byRole('textbox', 'Alt text'));
      await tab.type('A fox');
      await tab.click(byRole('button', 'Save'));
      await expect
        .poll(() => stored(server, record))
        .toMatchObject({ alt: 'A fox', area: near({ x: 0.55, y: 0.2, width: 0.3, height: 0.45 }) });
      const served = await shownWindow(
        await server.bytes(cropUpUrl(record, 'thumb', { format: 'png' })),
        SIZE,
      );
      expect(edgeDistance(served, { x: 660, y: 160, width: 360, height: 360 })).toBeLessThan(10);
    });

    await test.step('the wheel zooms around the pointer, and a click lands where it points', async () => {
      const at = await onPicture(0.6, 0.3);
      await tab.wheel(at, -120);
      await tab.find(byRole('button', 'Zoom out'));
      await tab.clickAt(at);
      await tab.press('0');
      await expectFocus(60, 30);
    });
  },
);
