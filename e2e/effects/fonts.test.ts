import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { compress } from 'woff2-encoder';
import { difference } from '../support/pictures';
import { runCropUp, scratchFolder, startServer } from '../support/server';
import { flat, post, refusal } from './support';

const dejaVu = (name) => readFileSync(`node_modules/dejavu-fonts-ttf/ttf/DejaVu${name}.ttf`);
const SERIF = dejaVu('Serif');

function folderWith(files) {
  const folder = scratchFolder();
  for (const [name, bytes] of Object.entries(files)) writeFileSync(path.join(folder, name), bytes);
  return folder;
}

test('a site’s fonts draw text, watermarks and drawings, and a changed file is not served from the cache', async () => {
  const folder = folderWith({ 'a.ttf': SERIF, 'a.woff2': await compress(SERIF) });
  const config = { fonts: { Brand: 'a.ttf', packed: 'a.woff2' } };
  let server = await startServer({ folder, config });
  onTestFinished(() => server.dispose());
  const { revision } = await server.upload('a.png', await flat(300, 100, [0, 0, 90]));
  const drawnIn = async (font) => {
    const shapes = [{ type: 'text', x: 0, y: 0, text: 'Łąka', font }];
    const drawing = await post(server, '/api/generate/drawing', { width: 60, height: 30, shapes });
    return [
      await server.bytes(`/api/generate/text?text=Open+daily&width=300&font=${font}`),
      await server.bytes(`/api/generate/placeholder?font=${font}`),
      await server.bytes(`/img/-/a.png?format=png&watermarkText=Proof&watermarkFont=${font}`),
      Buffer.from(await drawing.arrayBuffer()),
    ];
  };
  const expectAlike = async (own, builtIn) => {
    const [given, expected] = [await drawnIn(own), await drawnIn(builtIn)];
    for (const [index, bytes] of given.entries()) expect(await difference(bytes, expected[index])).toBe(0);
  };
  await expectAlike('brand', 'serif');
  await expectAlike('packed', 'serif');
  expect(await refusal(server.get('/api/generate/text?text=a&font=arial'))).toMatch(
    /^400 .*Brand, packed, sans/,
  );
  expect(JSON.stringify(await server.json('/api/config'))).not.toContain('a.ttf');

  expect(await runCropUp(['export', 'out'], { folder })).toMatchObject({ code: 0 });
  const exported = JSON.parse(readFileSync(path.join(folder, 'out/cropup.config.json'), 'utf8'));
  expect(readFileSync(path.join(folder, 'out', exported.fonts.Brand)).equals(SERIF)).toBe(true);

  await server.stop();
  writeFileSync(path.join(folder, 'a.ttf'), dejaVu('SansMono'));
  server = await startServer({ folder, config });
  await expectAlike('brand', 'mono');
  expect((await server.json('/api/info?src=a.png')).revision).not.toBe(revision);
});

test.each([
  [{ fonts: { a: 'none.ttf' } }, /fonts\.a: cannot read .*none\.ttf/],
  [{ fonts: { a: 'page.ttf' } }, /is not a TTF, OTF or WOFF2 font/],
  [{ fonts: { a: 'half.ttf' } }, /half\.ttf is truncated/],
  [{ fonts: { '../a': 'half.ttf' } }, /a font's name has letters/],
  [
    { aliases: [{ alias: 'a', width: 9, height: 9, effects: { watermarkFont: 'b' } }] },
    /watermarkFont is "b"/,
  ],
])('%j stops the start', async (config, cause) => {
  const files = { 'page.ttf': '<html>', 'half.ttf': SERIF.subarray(0, 9000) };
  const folder = folderWith({ ...files, 'cropup.config.json': JSON.stringify(config) });
  const { code, output } = await runCropUp(['serve'], { folder });
  expect([code > 0, output]).toEqual([true, expect.stringMatching(cause)]);
});
