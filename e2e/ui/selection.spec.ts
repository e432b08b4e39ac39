import { expectAccessible } from './support/axe';
import {
  PHONE,
  card,
  cards,
  dialog,
  expectSelected,
  fill,
  fillFolder,
  grid,
  listed,
  numbered,
  selectionBar,
  tick,
  withLibrary,
} from './support/library';
import { alertIn, button, expect, field, open } from './support/studio';

const test = withLibrary({ CROPUP_SUGGEST: 'metadata' });

const act = (page, name) => button(selectionBar(page), name).click();
const ticked = (page) => grid(page).getByRole('checkbox', { checked: true });

test('clicks select pictures to tag, hide and move, and those that fail stay selected', async ({
  page,
  server,
}) => {
  const at = (index) => numbered('set', index);
  await fill(server, ['best/001.jpg']);
  await fillFolder(server, 'set', 5);
  const stored = async (name) => (await listed(server, { folder: 'set' })).map((record) => record[name]);
  await open(page, '/?folder=set');
  const before = await card(page, at(0)).boundingBox();
  await tick(page, at(0)).click();
  await card(page, at(3)).click({ modifiers: ['Shift'] });
  await card(page, at(2)).click();
  await expectSelected(page, '3 of 5');
  expect(await card(page, at(0)).boundingBox()).toEqual(before);

  await act(page, 'Tags');
  await field(dialog(page), 'Tags').fill('summer, "a" #1,');
  await button(page, 'Add tags').click();
  await expect(selectionBar(page)).toBeHidden();
  await tick(page, at(0)).click();
  await act(page, 'Tags');
  await page.getByRole('checkbox', { name: 'summer' }).check();
  await field(page, 'Action').selectOption('untag');
  await expectAccessible(page);
  await button(page, 'Remove tags').click();
  await expect(selectionBar(page)).toBeHidden();
  const both = ['summer', '"a" #1'];
  expect(await stored('tags')).toEqual([['"a" #1'], both, [], both, []]);

  await page.keyboard.press('ControlOrMeta+A');
  await act(page, 'Make private');
  await expect(page.getByText('5 pictures are private.')).toBeVisible();
  await tick(page, at(4)).click();
  const publish = async () => {
    await act(page, 'Make public');
    await expect(dialog(page)).toContainText('can then be seen by anyone');
    expect(await stored('private')).not.toContain(false);
    await button(dialog(page), 'Make public').click();
    await expect(grid(page).getByText('Private')).toHaveCount(4);
  };
  await publish();
  await button(page, 'Undo').click();
  await expect(grid(page).getByText('Private')).toHaveCount(5);
  await tick(page, at(4)).click();
  await publish();
  expect(await stored('private')).toEqual([true, true, true, true, false]);

  await tick(page, at(0)).click();
  await tick(page, at(2)).click({ modifiers: ['Shift'] });
  await act(page, 'Move');
  await button(page, 'Up to the top').click();
  await button(dialog(page), 'best').click();
  await button(dialog(page), 'Move').click();
  await expect(dialog(page)).toContainText('That failed for 1 of 3 pictures');
  await expect(dialog(page).getByRole('listitem')).toHaveText(
    `${at(1)}There is already a picture at "best/001.jpg".`,
  );
  await expectAccessible(page);
  await button(page, 'OK').click();
  await expect(cards(page)).toHaveText(['001.jpg', '003.jpg', '004.jpg']);
  await expect(ticked(page)).toHaveAccessibleName(`Select ${at(1)}`);
  await expectAccessible(page);
});

test(
  'the keyboard walks and selects, and "all" reaches beyond what is loaded',
  { tag: '@release' },
  async ({ page, server }) => {
    const at = (index) => numbered('keys', index);
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await fillFolder(server, 'keys', 130);
    await open(page, '/?folder=keys&filter=unreviewed');
    await field(page, 'Sort').focus();
    await press('Tab', 'ArrowRight', 'ArrowDown');
    await expect(card(page, at(6))).toBeFocused();
    await press('Space', 'Shift+ArrowDown', 'Shift+ArrowLeft');
    await expectSelected(page, '5 of 130');
    await press('ArrowLeft', 'ArrowUp', 'Shift+ArrowLeft');
    await expectSelected(page, '7 of 130');
    await press('Escape');
    await expect(ticked(page)).toHaveCount(0);

    await press('Home', 'ControlOrMeta+A');
    await expectSelected(page, '130 of 130');
    await press('Space', 'Shift+Tab', 'Shift+Tab');
    await expect(button(page, 'Accept suggestions')).toBeFocused();
    await press('Tab', 'Enter');
    await expect(page.getByText('129 pictures are in the trash.')).toBeVisible();
    await expect(card(page, at(0))).toBeFocused();
    await button(page, 'Undo').press('Enter');
    await expect(page.getByText('130 pictures', { exact: true })).toBeVisible();
    await expect(cards(page).nth(2)).toHaveText('002.jpg');
    expect(await listed(server, { folder: 'keys' })).toHaveLength(130);

    await page.getByRole('searchbox').press('ControlOrMeta+A');
    await expect(selectionBar(page)).toBeHidden();
  },
);

test('a lost request is told, and keeps the selection', async ({ page, server }) => {
  await fillFolder(server, 'lost', 2);
  await open(page, '/?folder=lost');
  await page.route('/api/images/batch', (route) => route.abort());
  await page.keyboard.press('ControlOrMeta+A');
  await act(page, 'Move');
  await field(page, 'Folder').fill('elsewhere');
  await button(dialog(page), 'Move').click();
  await expect(alertIn(dialog(page))).toContainText('cannot be reached');
  await page.keyboard.press('Escape');
  await expectSelected(page, '2 of 2');
});

test.describe('on a phone', () => {
  test.use(PHONE);

  test('taps select pictures to accept, trash, restore and erase', async ({ page, server }) => {
    const at = (index) => numbered('taps', index);
    const tap = (name) => button(selectionBar(page), name).tap();
    const records = await fillFolder(server, 'taps', 5);
    await open(page, '/?folder=taps');
    const before = await card(page, at(0)).boundingBox();
    await tick(page, at(0)).tap();
    await card(page, at(1)).tap();
    await expectSelected(page, '2 of 5');
    expect(await card(page, at(0)).boundingBox()).toEqual(before);
    await expectAccessible(page);
    await tap('Accept suggestions');
    await expect(grid(page).getByText('Not reviewed')).toHaveCount(3);
    await button(page, 'Has warnings').tap();
    await expect(page).toHaveURL(/filter=warnings/);
    await tick(page, at(4)).tap();
    await tap('Accept warnings');
    await expect(cards(page)).toHaveCount(4);
    await button(page, 'All').tap();
    await expect(cards(page)).toHaveCount(5);

    await tick(page, at(0)).tap();
    await tap('Select all');
    await tap('Move to trash');
    await expect(cards(page)).toHaveCount(0);
    await button(page, 'Dismiss').tap();
    await button(page, 'Trash').tap();
    await tick(page, at(0)).tap();
    await tick(page, at(1)).tap();
    await tap('Restore');
    await expect(selectionBar(page)).toBeHidden();
    await expect(tick(page, at(0))).toBeHidden();
    await tick(page, at(2)).tap();
    await tap('Erase');
    await button(page, 'Erase for good').tap();
    // Behind a dialog everything counts as hidden.
    await expect(dialog(page)).toBeHidden();
    await expect(tick(page, at(2))).toBeHidden();
    expect(await listed(server, { filter: 'trash', folder: 'taps' })).toHaveLength(2);

    await button(page, 'Empty the trash').tap();
    await expect(dialog(page)).toContainText('In the trash: 2 pictures');
    await expectAccessible(page);
    await button(page, 'Erase for good').tap();
    await expect(page.getByText('Erased 2 pictures.')).toBeVisible();
    expect(await listed(server, { filter: 'trash' })).toEqual([]);
    expect(await listed(server, { folder: 'taps' })).toMatchObject(
      records.slice(0, 2).map(({ id }) => ({ id })),
    );
  });
});
