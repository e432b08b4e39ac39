import sharp from 'sharp';
import { drawing, person } from '../../lib/suggest/testing/pictures';
import { solidPicture } from '../support/pictures';
import { expectAccessible } from './support/axe';
import {
  centreOf,
  clickAt,
  expectFocus,
  mark,
  near,
  onScreen,
  openEditor,
  save,
  status,
  stored,
} from './support/editor';
import { button, expect, withServer } from './support/studio';

const test = withServer({ env: { CROPUP_SUGGEST: 'on' } });

const PLACE = { x: 0.8, y: 0.3 };
const portrait = () =>
  sharp(drawing(person(PLACE)))
    .jpeg()
    .toBuffer();
const faces = (page) => page.getByRole('img', { name: 'Detected face' });

test('a suggestion is shown as one, with its faces, until it is accepted', async ({ page, server }) => {
  const record = await server.upload('accept.jpg', await portrait());
  await openEditor(page, record);
  await expect(status(page)).toHaveText('Saved, not yet reviewed');
  await expect(page.getByText('From 1 detected face.')).toBeVisible();
  const [face, head] = [await centreOf(faces(page)), await onScreen(page, [PLACE.x, PLACE.y])];
  expect(Math.hypot(face.x - head.x, face.y - head.y)).toBeLessThan(
    (await faces(page).boundingBox()).width / 2,
  );
  await expectAccessible(page);

  await button(page, 'Accept').click();
  await expect(status(page)).toHaveText('Saved');
  await expect(faces(page)).toHaveCount(0);
  await expect(mark(page, 'Focus')).toBeFocused();
  expect(await stored(server, record)).toMatchObject({
    focus: record.focus,
    area: record.area,
    focusSource: 'editor',
  });
});

test('a click elsewhere drops the suggested area, and a new suggestion waits to be accepted', async ({
  page,
  server,
}) => {
  const record = await server.upload('again.jpg', await portrait());
  await openEditor(page, record);
  await clickAt(page, [0.1, 0.9]);
  await expect(button(page, 'Accept')).toHaveCount(0);
  await save(page);

  await button(page, 'Suggest again').click();
  await expect(page.getByRole('img', { name: 'Suggested focus' })).toBeVisible({ timeout: 60_000 });
  await expectFocus(page, 10, 90);
  expect((await stored(server, record)).area).toBeNull();
  await button(page, 'Accept').click();
  await expect
    .poll(() => stored(server, record))
    .toMatchObject({ focus: record.suggestion.focus, area: record.suggestion.area });
});

test('asking for a suggestion does not hide a save by someone else', async ({ page, server }) => {
  const record = await server.upload('blank.png', await solidPicture(900, 600).png().toBuffer());
  await openEditor(page, record);
  await clickAt(page, [0.2, 0.2]);
  await server.patch(record.id, { focus: { x: 0.9, y: 0.9 } });
  await page.getByRole('button', { name: /^Suggest/ }).click();
  await expect(page.getByText('CropUp finds nothing to suggest')).toBeVisible({ timeout: 60_000 });
  await button(page, 'Save').click();
  await expect(page.getByRole('dialog')).toContainText('You both changed: focus and area');
});

test('a face is looked for on the picture as it is turned, before that is saved', async ({
  page,
  server,
}) => {
  const upsideDown = await sharp(await portrait())
    .rotate(180)
    .toBuffer();
  await openEditor(page, await server.upload('upside-down.jpg', upsideDown));
  for (const name of ['Turn right', 'Turn right']) await button(page, name).click();
  await page.getByRole('button', { name: /^Suggest/ }).click();
  await expect(status(page)).toHaveText('Unsaved changes', { timeout: 60_000 });
  const [face, head] = [await centreOf(faces(page)), await onScreen(page, [PLACE.x, PLACE.y])];
  expect(Math.hypot(face.x - head.x, face.y - head.y)).toBeLessThan(30);
});

test('a suggestion that comes while someone is marking is no conflict', async ({ page, server }) => {
  const upsideDown = await sharp(await portrait())
    .rotate(180)
    .toBuffer();
  const record = await server.upload('late.jpg', upsideDown, { rotation: 180 });
  await openEditor(page, record);
  await clickAt(page, [0.1, 0.9]);
  const suggested = await (await server.api('POST', `/api/images/${record.id}/suggest`)).json();
  expect(suggested.version).toBe(record.version + 1);
  await save(page);
  expect(await stored(server, record)).toMatchObject({ focus: near({ x: 0.1, y: 0.9 }), reviewed: true });
});
