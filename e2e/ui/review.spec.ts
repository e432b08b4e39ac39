import { FIFTEEN_ALIASES } from '../support/aliases';
import { expectAccessible } from './support/axe';
import { heading, progress, tile } from './support/crops';
import { editNew, expectFocus, mark, openEditor, save, showTab, status, stored } from './support/editor';
import { asFile, button, expect, field, open, photo, pickFiles, ready, withServer } from './support/studio';

const test = withServer({ config: { aliases: FIFTEEN_ALIASES } });

const MARKS = {
  focus: { x: 0.2, y: 0.3 },
  overrides: { banner: { x: 0, y: 0, width: 0.93, height: 0.315 } },
};
const link = (page, name) => page.getByRole('link', { name, exact: true });

/** Small enough to have warnings. */
async function addShoot(server, folder) {
  const bytes = await photo(600, 400);
  const records = [];
  for (const number of [1, 2, 3, 10]) records.push(await server.upload(`${folder}/${number}.jpg`, bytes));
  return records;
}

async function expectAt(page, path, place) {
  await expect(heading(page)).toHaveText(path);
  await expect(progress(page)).toHaveText(place);
}

test('a review by keyboard counts, goes back to what was reviewed, and ends', async ({ page, server }) => {
  const records = await addShoot(server, 'keys');
  await openEditor(page, records[0], '?filter=unreviewed&folder=keys&sort=name');
  await expectAt(page, 'keys/1.jpg', '1 of 4');
  await expectAccessible(page);
  await page.keyboard.press('Control+Enter');
  await expectAt(page, 'keys/2.jpg', '2 of 4');
  await expect(mark(page, 'Focus')).toBeFocused();

  await link(page, 'Previous picture').press('Enter');
  await expectAt(page, 'keys/1.jpg', '1 of 4');
  await expect(status(page)).toHaveText('Saved');
  await page.keyboard.press('Control+Enter');
  await expectAt(page, 'keys/2.jpg', '2 of 4');
  await link(page, 'Skip to the next picture').press('Enter');
  await expectAt(page, 'keys/3.jpg', '3 of 4');
  await page.keyboard.press('Control+Enter');
  await expectAt(page, 'keys/10.jpg', '4 of 4');
  await page.keyboard.press('Control+Enter');

  await expect(page.getByRole('dialog')).toContainText(
    'That was the last of 41 picture here is not yet reviewed.',
  );
  await expectAccessible(page);
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL('/?filter=unreviewed&folder=keys&sort=name');
  const { items } = await server.json('/api/images?folder=keys&filter=warnings');
  expect(items.map(({ path }) => path)).toEqual(['keys/2.jpg']);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });

  test('one button goes through a shoot', async ({ page, server }) => {
    await addShoot(server, 'taps');
    await open(page, '/?folder=taps');
    await link(page, 'taps/10.jpg').tap();
    for (const [index, name] of ['10', '3', '2', '1'].entries()) {
      await expectAt(page, `taps/${name}.jpg`, `${index + 1} of 4`);
      await ready(page);
      await button(page, name === '1' ? 'Save and finish' : 'Save and next').tap();
    }
    await expect(page.getByRole('dialog')).toContainText('Every picture here is reviewed.');
  });
});

test('after a file of another shape, the editor is asked what to keep', async ({ page, server }) => {
  const record = await editNew(page, server, 'reshaped.jpg', MARKS);
  await showTab(page, 'Details');
  await pickFiles(page, 'Replace file', asFile('tall.jpg', await photo(800, 1200)));
  await expect(page.getByRole('dialog')).toContainText('1 override drawn on the old file: Banner');
  await expectAccessible(page);
  await button(page, 'Start afresh').click();
  await expectFocus(page, 50, 50);
  await link(page, 'Back to the library').click();
  await button(page, 'Discard').click();
  await expect(page).toHaveURL('/');

  await openEditor(page, record);
  await expect(button(page, 'Keep focus and area')).toBeFocused();
  await page.keyboard.press('Enter');
  await button(page, 'Save').click();
  await expect(status(page)).toHaveText('Saved');
  const { focus, overrides, reviewed } = await stored(server, record);
  expect([focus, overrides, reviewed]).toEqual([MARKS.focus, {}, true]);
});

test('old marks that are kept whole can be saved as they are', async ({ page, server }) => {
  const record = await server.upload('kept.jpg', await photo(), MARKS);
  await server.api('PUT', `/api/images/${record.id}/original`, await photo(800, 1200));
  await openEditor(page, record);
  await button(page, 'Keep overrides too').click();
  await expect(tile(page, 'Banner')).toHaveAccessibleName(/Manual/);
  await save(page);
  expect(await stored(server, record)).toMatchObject({ ...MARKS, reviewed: true });
});

test('an unsaved turn is not put on the upright file that replaces the picture', async ({ page, server }) => {
  await editNew(page, server, 'upright.jpg');
  await button(page, 'Turn right').click();
  await showTab(page, 'Details');
  await pickFiles(page, 'Replace file', asFile('tall.jpg', await photo(800, 1200)));
  await expect(page.getByText('800 × 1200 pixels')).toBeVisible();
  await expect(page.getByAltText('The whole picture')).toHaveAttribute('src', /rotation=0/);
});

test('a review goes on after a conflict, and after a picture has gone to the trash', async ({
  page,
  server,
}) => {
  const records = await addShoot(server, 'team');
  await openEditor(page, records[0], '?folder=team&sort=name');
  await showTab(page, 'Details');
  await field(page, 'Caption').fill('Mine');
  await server.patch(records[0].id, { caption: 'Theirs' });
  await button(page, 'Save and next').click();
  await expect(page.getByRole('region', { name: 'Theirs' })).toContainText('Caption: “Theirs”');
  await button(page, 'Save mine').click();
  await expectAt(page, 'team/2.jpg', '2 of 4');
  expect(await stored(server, records[0])).toMatchObject({
    caption: 'Mine',
    reviewed: true,
    hasWarnings: false,
  });

  await showTab(page, 'Details');
  await button(page, 'Move to trash').click();
  await button(page.getByRole('dialog'), 'Move to trash').click();
  await expectAt(page, 'team/3.jpg', '2 of 3');
  await page
    .getByText('team/2.jpg is in the trash.')
    .locator('..')
    .getByRole('button', { name: 'Undo' })
    .click();
  await expect(page.getByText('team/2.jpg is back in the library.')).toBeVisible();
});

test('someone who types captions stays in that field from picture to picture', async ({ page, server }) => {
  const records = await addShoot(server, 'words');
  await server.patch(records[1].id, { private: true });
  await openEditor(page, records[0], '?folder=words&sort=name');
  await showTab(page, 'Details');
  await field(page, 'Caption').fill('First');
  await page.keyboard.press('Control+Enter');
  await expectAt(page, 'words/2.jpg', '2 of 4');
  await expect(field(page, 'Caption')).toBeFocused();
  await expect(page.getByRole('banner').getByText('Private')).toBeVisible();
});
