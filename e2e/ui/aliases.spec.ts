import { expectAccessible } from './support/axe';
import { expect, open, region, withServer } from './support/studio';

const test = withServer({
  config: {
    aliases: [
      { alias: 'thumb', width: 100, height: 100 },
      {
        ...{ alias: 'hero', name: 'Front <b>page</b>', width: 1600, height: 500 },
        ...{ keepWhole: true, format: 'webp', quality: 70, effects: { greyscale: true, blur: 2 } },
        keepClear: { x: 0.05, y: 0.6, width: 0.5, height: 0.3 },
      },
    ],
  },
});

test('the admin page lists the aliases with what each sets, and says where', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 700 });
  await open(page, '/admin');
  const section = region(page, 'Aliases');
  await expect(section).toContainText('cropup.config.json');
  expect(await section.getByRole('listitem').allInnerTexts()).toEqual([
    'thumb\nthumb\n100 × 100',
    [
      ...['Front <b>page</b>', 'hero', 'Keeps clear 50% × 30%, at 5% from the left and 60% from the top'],
      ...['Keeps the area whole', 'Format: webp', 'Quality: 70', 'Effects: greyscale, blur=2', '1600 × 500'],
    ].join('\n'),
  ]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await expectAccessible(page);
});
