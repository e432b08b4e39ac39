import { expect, onTestFinished, test } from 'vitest';
import { pdfOf, svgOf } from '../support/madeFiles';
import { solidPicture } from '../support/pictures';
import { runCropUp, startServer } from '../support/server';
import { useServer } from '../support/setups';

const server = useServer();

const TALL_AREA = { x: 0.4, y: 0, width: 0.2, height: 1 };
const MARKS = { focus: { x: 0.2, y: 0.3 }, overrides: { banner: { x: 0, y: 0, width: 0.93, height: 0.28 } } };
const file = (width, height, colour = 'teal') => solidPicture(width, height, colour).png().toBuffer();
const replace = async ({ id }, bytes) =>
  (await server.api('PUT', `/api/images/${id}/original`, bytes)).json();
const isListed = async (filter, { id }, where = server) =>
  (await where.json(`/api/images?filter=${filter}`)).items.some((each) => each.id === id);

test('a file of another shape sends its picture back to review, until its marks are confirmed', async () => {
  const record = await server.upload('reshaped.png', await file(800, 600), MARKS);
  expect((await replace(record, await file(401, 300))).reviewed).toBe(true);
  expect(await replace(record, await file(600, 800))).toMatchObject({ ...MARKS, reviewed: false });
  expect((await server.patch(record.id, { alt: 'Words', rotation: 180 })).reviewed).toBe(false);
  expect(await isListed('unreviewed', record)).toBe(true);
  expect((await server.patch(record.id, { overrides: {} })).reviewed).toBe(true);
});

test('so does an upload that replaces, and going back to the old file ends it', async () => {
  const record = await server.upload('uploaded.png', await file(800, 600), MARKS);
  const replaced = await (
    await server.tryUpload('uploaded.png', await file(600, 800), { onConflict: 'replace' })
  ).json();
  expect(replaced.reviewed).toBe(false);
  const restore = async ({ version }) =>
    (await server.api('POST', `/api/images/${record.id}/history/${version}/restore`)).json();
  expect(await restore(record)).toMatchObject({ reviewed: true, width: 800 });
  expect(await restore(replaced)).toMatchObject({ reviewed: false, width: 600 });
});

test('an accepted warning leaves the list, and a new one brings the picture back', async () => {
  const record = await server.upload('warned.png', await file(800, 600), { area: TALL_AREA });
  expect(await isListed('warnings', record)).toBe(true);
  expect(await server.patch(record.id, { acceptWarnings: true })).toMatchObject({
    hasWarnings: false,
    revision: record.revision,
  });
  await server.patch(record.id, { focus: { x: 0.5, y: 0.2 } });
  expect(await isListed('warnings', record)).toBe(false);
  expect((await server.patch(record.id, { acceptWarnings: false })).hasWarnings).toBe(true);
  await server.patch(record.id, { acceptWarnings: true });
  expect((await replace(record, await file(800, 600, 'red'))).hasWarnings).toBe(true);
});

test('what is accepted, or still to be reviewed, outlasts an export, but not a new size of the alias', async () => {
  const [from, to] = await Promise.all([startServer(), startServer()]);
  onTestFinished(() => from.dispose());
  const accepted = await from.upload('a.png', await file(800, 600), {
    area: TALL_AREA,
    acceptWarnings: true,
  });
  const reshaped = await from.upload('b.png', await file(800, 600), MARKS);
  await from.api('PUT', `/api/images/${reshaped.id}/original`, await file(700, 900));
  await runCropUp(['export', `${to.folder}/out`], from);
  await runCropUp(['import', 'out'], to);
  expect([await isListed('warnings', accepted, to), await isListed('unreviewed', reshaped, to)]).toEqual([
    false,
    true,
  ]);

  await to.stop();
  const again = await startServer({
    folder: to.folder,
    config: { aliases: [{ alias: 'banner', width: 620, height: 100 }] },
  });
  onTestFinished(() => again.dispose());
  await expect.poll(() => isListed('warnings', accepted, again)).toBe(true);
});

test('a drawing never has too few pixels', async () => {
  const svg = svgOf('width="30" height="20"', '<rect width="9" height="9"/>');
  expect((await server.upload('drawing.svg', svg)).hasWarnings).toBe(false);
  expect((await server.upload('page.pdf', pdfOf([[200, 100, '']]))).hasWarnings).toBe(false);
  expect((await server.upload('small.png', await file(30, 20))).hasWarnings).toBe(true);
});
