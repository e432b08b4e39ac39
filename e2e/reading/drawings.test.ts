import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { pdfOf, solidBmp, svgOf } from '../support/madeFiles';
import { fixture } from '../support/madeHeif';
import { gap, solidPicture } from '../support/pictures';
import { runCropUp } from '../support/server';
import { useReader } from './support';

const { server, show, refusalOf } = useReader();

const BLUE = [16, 96, 208, 255];
const square = (content, more = '') => svgOf(`width="40" height="40" ${more}`, content);
const rect = (attributes = '') => `<rect width="40" height="40" ${attributes}/>`;
const image = (bytes, type = 'png') =>
  `<image width="40" height="40" href="data:image/${type};base64,${bytes.toString('base64')}"/>`;
const WITH_VARIABLE = square(`<style>:root{--a:#1060d0}rect{fill:var(--a)}</style>${rect()}`);

test.each([
  ['a variable', WITH_VARIABLE],
  [
    'the nearest variable',
    square(
      `<style>g.x{--a:#1060d0}g{--a:red}</style><g class="x">${rect('fill="var(--a)"')}</g>`,
      'style="--a:lime"',
    ),
  ],
  ['a fallback', square(rect('style="fill:var(--none, var(--nor, rgb(16,96,208)))"'))],
  [
    'a rule that goes before a variable',
    square(`<style>#r{fill:#1060d0}rect{--a:red;fill:var(--a)}</style>${rect('id="r"')}`),
  ],
  [
    'the variable of a use',
    square(`<symbol id="s">${rect('fill="var(--a,red)"')}</symbol><use href="#s" style="--a:#1060d0"/>`),
  ],
  ['variables in a circle', square(rect('style="--a:var(--b);--b:var(--a);fill:var(--a,#1060d0)"'))],
  [
    'a light screen',
    square(
      `<style>svg{--a:#1060d0}@media (prefers-color-scheme:dark){svg{--a:red}}</style>${rect('fill="var(--a)"')}`,
    ),
  ],
  ['oklch()', square(rect('fill="oklch(0.516 0.188 259)"'))],
  ['color()', square(`<style>rect{fill:color(srgb 0.063 0.376 0.816)}</style>${rect()}`)],
  ['color-mix()', square(rect('style="fill:color-mix(in srgb, #0060d0, #2060d0)"'))],
  ['calc()', square('<rect width="calc(2 * 20px)" height="40" fill="#1060d0"/>')],
  ['millimetres inside', square('<rect width="10mm" height="28pt" fill="#1060d0"/>')],
  ['a background', square('', 'style="background-color: light-dark(#1060d0, red)"')],
  ['an embedded drawing', square(image(WITH_VARIABLE, 'svg+xml'))],
  ['a size in its style sheet', square(`<style>svg{width:9px;height:9px}</style>${rect('fill="#1060d0"')}`)],
  ['gzip', gzipSync(WITH_VARIABLE)],
  ['more than 10 MB', square(rect(`fill="#1060d0" data-padding="${'x'.repeat(11e6)}"`))],
])('an SVG with %s looks as in a browser', async (_kind, bytes) => {
  const { at, record } = await show(bytes);
  expect(gap(at(35, 35), BLUE)).toBeLessThan(4);
  expect(record.notices).toEqual([]);
});

test.each(['webp', 'gif', 'avif', 'tiff', 'bmp', 'heic'])('an SVG shows an embedded %s', async (format) => {
  const RED = [200, 40, 40];
  const made = { bmp: solidBmp(8, 8, RED), heic: fixture('veil.heic') }[format];
  const bytes = made ?? (await solidPicture(16, 16, `rgb(${RED})`).toFormat(format).toBuffer());
  expect(gap((await show(square(image(bytes, format)))).at(20, 20), RED)).toBeLessThan(7);
});

test.each([
  ['width="90mm" height="60mm"', 340, 227],
  ['width="2in" viewBox="0 0 4 1"', 192, 48],
  ['width="100%" height="100%" viewBox="0 0 120 80"', 120, 80],
  ['style="width:72pt;height:3em"', 96, 48],
  ['viewBox="0 0 42000 4200"', 4096, 410],
  ['viewBox="0 0 1 0.5"', 300, 150],
])('an SVG with %s is %d × %d, and drawn to its edge', async (attributes, width, height) => {
  const shown = await show(svgOf(attributes, '<rect width="100%" height="100%" fill="#1060d0"/>'));
  expect([shown.width, shown.height, shown.at(width - 2, height - 2)]).toEqual([width, height, BLUE]);
});

test('an SVGZ may not unpack without end', async () => {
  expect(await refusalOf(gzipSync(square(' '.repeat(60e6))))).toMatch(/^413 .*unpacks to more than 50 MB/);
});

test('a filled-in form shows its values', async () => {
  const field = '<</Type/Annot/Subtype/Widget/FT/Tx/T(event)/V(MMMM)/F 4/Rect[0 0 100 40]/DA(/H 30 Tf 0 g)>>';
  const catalog =
    '/AcroForm<</Fields[5 0 R]/NeedAppearances true/DR<</Font<</H<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>>';
  const { data } = await show(pdfOf([[100, 40, '', '/Annots[5 0 R]']], { catalog, more: [field] }));
  expect(data.filter((value) => value < 50).length).toBeGreaterThan(600);
});

const FOREIGN = square(
  '<foreignObject width="40" height="40"><p xmlns="http://www.w3.org/1999/xhtml">Hi</p></foreignObject>',
);
const JAPANESE_FONT =
  '<</Type/Font/Subtype/Type0/BaseFont/HeiseiMin-W3/Encoding/UniJIS-UCS2-H/DescendantFonts[<</Type/Font/Subtype/CIDFontType0/BaseFont/HeiseiMin-W3/CIDSystemInfo<</Registry(Adobe)/Ordering(Japan1)/Supplement 2>>/FontDescriptor<</Flags 4>>>>]>>';

test.each([
  ['foreignObject', FOREIGN],
  ['linked', square('<image width="9" height="9" href="photo.jpg"/>')],
  ['embedded picture', square(image(Buffer.from('no picture')))],
  ['fonts', square('<style>@font-face{font-family:a;src:url(a.woff)}</style>')],
  [
    'does not embed',
    pdfOf([[99, 99, 'BT /J 40 Tf 9 9 Td <6625> Tj ET', `/Resources<</Font<</J${JAPANESE_FONT}>>>>`]]),
  ],
])('what is left out is told to editors, and not to the public: %s', async (words, bytes) => {
  const { record } = await show(bytes);
  expect((await server.json(`/api/images/${record.id}`)).notices).toEqual([expect.stringContaining(words)]);
  expect(await server.json(`/api/info?id=${record.id}`)).not.toHaveProperty('notices');
});

test('an import reports notices, in a dry run too', async () => {
  const folder = path.join(server.folder, 'incoming');
  mkdirSync(folder);
  writeFileSync(path.join(folder, 'flow.svgz'), gzipSync(FOREIGN));
  for (const flags of [['--dry-run'], []]) {
    const { output } = await runCropUp(['import', folder, ...flags], server);
    expect(output).toContain('flow.svgz: Text in a foreignObject is left out.');
  }
});
