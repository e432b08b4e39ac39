import sharp from 'sharp';
import { expect, onTestFinished, test } from 'vitest';
import { drawing, person } from '../../lib/suggest/testing/pictures';
import { startServer } from '../support/server';

test('a batch does not wait for the detector, and gets its suggestions later, even after a crash', async () => {
  const env = { CROPUP_SUGGEST: 'on', CROPUP_WARM: 'off' };
  const first = await startServer({ env });
  const portrait = await sharp(drawing(person({ x: 0.7, y: 0.4 })))
    .jpeg()
    .toBuffer();
  const records = await Promise.all(Array.from({ length: 8 }, (_, n) => first.upload(`${n}.jpg`, portrait)));
  const owed = records.filter(({ suggestion }) => !suggestion);
  expect([owed.length > 2, owed.length < 8]).toEqual([true, true]);
  const [edited, trashed] = owed.slice(-2);
  await first.patch(edited.id, { focus: { x: 0.1, y: 0.1 } });
  await first.api('DELETE', `/api/images/${trashed.id}`);
  await first.stop('SIGKILL');

  const server = await startServer({ env, folder: first.folder });
  onTestFinished(() => server.dispose());
  const sources = async () =>
    (await server.json('/api/images')).items
      .map(({ focusSource, suggestion }) => `${focusSource} ${suggestion?.source}`)
      .sort();
  await expect.poll(sources, { timeout: 60_000 }).toEqual(['editor faces', ...Array(6).fill('faces faces')]);
  expect(server.output()).not.toContain('"error"');
});
