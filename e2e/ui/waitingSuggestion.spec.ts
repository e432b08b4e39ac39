import sharp from 'sharp';
import { drawing, person } from '../../lib/suggest/testing/pictures';
import { startServer } from '../support/server';
import { openEditor, status, stored } from './support/editor';
import { expect, withServer } from './support/studio';

async function withUnsuggested() {
  const earlier = await startServer({ env: { CROPUP_SUGGEST: 'off' } });
  await earlier.upload(
    'a.jpg',
    await sharp(drawing(person({ x: 0.8, y: 0.3 })))
      .jpeg()
      .toBuffer(),
  );
  await earlier.stop();
  return startServer({ folder: earlier.folder, env: { CROPUP_SUGGEST: 'on' } });
}

const test = withServer({ start: withUnsuggested });

test('a picture that is opened before its suggestion gets it, and is not reviewed without it', async ({
  page,
  server,
}) => {
  const [record] = (await server.json('/api/images')).items;
  expect(record.suggestion).toBeNull();
  let answer;
  const mayAnswer = new Promise((resolve) => (answer = resolve));
  await page.route('**/suggest?*', (route) => mayAnswer.then(() => route.continue()));
  await openEditor(page, record);
  await expect(status(page)).toHaveText('Looking at the picture…');
  await page.keyboard.press('Control+Enter');
  answer();
  await expect(page.getByRole('img', { name: 'Detected face' })).toBeVisible({ timeout: 30_000 });
  expect(await stored(server, record)).toMatchObject({ reviewed: false, focusSource: 'faces' });
});
