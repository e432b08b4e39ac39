import sharp from 'sharp';
import { svgOf } from '../support/madeFiles';
import { difference } from '../support/pictures';
import { expectAccessible } from './support/axe';
import { editNew, openEditor, preview, save, stored } from './support/editor';
import { button, expect, field, region, withServer } from './support/studio';

// At this size the preview has as many pixels on the screen as its alias has.
const test = withServer({
  config: { aliases: [{ alias: 'banner', name: 'Banner', width: 360, height: 90 }] },
});
test.use({ viewport: { width: 1400, height: 1100 } });

const area = { x: 0.3, y: 0.1, width: 0.3, height: 0.8 };
const theSwitch = (page) => page.getByRole('switch', { name: 'Never cut this' });

async function expectAsServed(page, server, { id }) {
  const served = await server.bytes(`/api/img?id=${id}&args=banner&format=png`);
  const box = await preview(page, 'Banner').boundingBox();
  const clip = Object.fromEntries(Object.entries(box).map(([key, value]) => [key, Math.round(value)]));
  await expect.poll(async () => difference(await page.screenshot({ clip }), served)).toBeLessThan(2.5);
}

test('the warning offers it, the ground is picked as the fill, and one undo takes both back', async ({
  page,
  server,
}) => {
  const drawing = svgOf(
    'width="600" height="800"',
    '<rect width="600" height="800" fill="#dce6f0"/><rect x="200" y="100" width="140" height="600" fill="teal"/>',
  );
  const record = await server.upload('bottle.png', await sharp(drawing).removeAlpha().png().toBuffer(), {
    area,
  });
  await openEditor(page, record);
  const offer = region(page, 'Banner').getByRole('button', { name: 'Never cut it' });
  await offer.click();
  await expect(field(page, 'Fill colour')).toHaveValue('#dce6f0');
  await expect(region(page, 'Banner')).not.toContainText('The area is cut here');
  await expectAccessible(page);

  await button(page, 'Undo').click();
  await expect(theSwitch(page)).not.toBeChecked();
  await expect(button(page, 'Undo')).toBeDisabled();

  await theSwitch(page).check();
  await save(page);
  expect(await stored(server, record)).toMatchObject({ keepWhole: true, fill: '#dce6f0' });
  await expectAsServed(page, server, record);
});

test('a photo gets a blur, which can be changed, and the preview is what is served', async ({
  page,
  server,
}) => {
  const record = await editNew(page, server, 'photo.jpg', { area });
  await theSwitch(page).check();
  await save(page);
  await expect(field(page, 'Fill')).toHaveValue('blur');
  await expectAsServed(page, server, record);

  await field(page, 'Fill').selectOption('colour');
  await field(page, 'Fill colour').fill('#336699');
  await save(page);
  expect((await stored(server, record)).fill).toBe('#336699');
  await expectAsServed(page, server, record);
});
