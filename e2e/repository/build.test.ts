import { createHash } from 'node:crypto';
import { chmodSync, statSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { parse } from 'parse5';
import sharp from 'sharp';
import { afterEach, expect, test } from 'vitest';
import { sha256 } from '../../lib/support/crypto';
import { framesOf, svgOf } from '../support/madeFiles';
import { edgeDistance, positionPicture, shownWindow } from '../support/pictures';
import { spawnCropUp, startServer } from '../support/server';
import { EDITS, FOCUS, SIZE, editsOf, madeSamples, project, ramp, removeProjects } from './support';

afterEach(removeProjects);

const ALT = '"><script>alert(1)</script> & blåbær $&';
const picture = await ramp();

const siteWith = (files, entries = [{ path: 'team/a.jpg', focus: FOCUS, alt: ALT }]) =>
  project({ 'out/team/a.jpg': picture, [EDITS]: editsOf(...entries), ...files });

async function build(site, ...args) {
  const result = await site.run(['build', 'out', '--widths', '200,400', ...args]);
  expect(result, result.output).toMatchObject({ code: 0 });
  return result.output;
}

/** The attributes of every such element, as a browser reads them. */
function elements(html, name) {
  const within = (node) => [node, ...(node.childNodes ?? []).flatMap(within)];
  return within(parse(html, { scriptingEnabled: false }))
    .filter(({ tagName }) => tagName === name)
    .map(({ attrs }) => Object.fromEntries(attrs.map((attribute) => [attribute.name, attribute.value])));
}

const candidatesOf = ({ srcset }) => srcset.split(', ').map((each) => each.split(' '));
const CROP = /cropup-img\/[\w.-]+/g;
const formatOf = async (site, url) =>
  (await sharp(site.bytes(`out/${url.match(CROP)[0]}`)).metadata()).format;

test('a tag becomes a picture whose every file shows the server’s window, and no other byte changes', async () => {
  const [before, after] = [
    '\ufeff<!DOCTYPE html>\r\n<P CLASS=x>a &amp b <!-- <img src=no data-cropup> -->',
    '<p>\r\n<b></i>',
  ];
  const site = siteWith({
    'out/index.html': `${before}<img src="/team/a.jpg" data-cropup="portrait">${after}`,
  });
  expect(await build(site)).toMatch(/1 picture, 6 files .*\n.* saved\./);
  const html = site.text('out/index.html');
  expect(html.split(/<picture.*<\/picture>/)).toEqual([before, after]);
  const [[img], [source]] = [elements(html, 'img'), elements(html, 'source')];
  expect(img).toMatchObject({
    width: '320',
    height: '400',
    loading: 'lazy',
    alt: ALT,
    sizes: expect.stringMatching(/^auto, /),
  });
  expect(source).toMatchObject({ type: 'image/avif', sizes: img.sizes });

  const server = await startServer({ folder: site.folder, args: ['out', '--edits', EDITS] });
  const { crop } = await server.json('/api/info?src=team/a.jpg&args=portrait').finally(server.stop);
  for (const [element, format] of [
    [img, 'jpeg'],
    [source, 'heif'],
  ]) {
    expect(candidatesOf(element).map(([, width]) => width)).toEqual(['200w', '320w', '400w']);
    for (const [url, width] of candidatesOf(element)) {
      const bytes = site.bytes(`out${url}`);
      expect(await sharp(bytes).metadata()).toMatchObject({ format, width: parseInt(width) });
      expect(edgeDistance(await shownWindow(bytes, SIZE), crop)).toBeLessThan(8);
      expect(url).toContain(sha256(bytes).slice(0, 12));
    }
  }
  expect(site.bytes('out/team/a.jpg').equals(picture)).toBe(true);
});

test('what the author wrote wins', async () => {
  const site = siteWith({
    'out/index.html': `<IMG SRC=team/a.jpg data-cropup ALT="" width=300 loading=eager sizes='50vw' style=color:red>
      <img src="team/a.jpg"data-cropup="thumb" fetchpriority="high" height="50"/>
      <img src="team/a.jpg" data-cropup="thumb" srcset="own.jpg 2x">
      <picture><source srcset="own.webp"><img src="team/a.jpg" data-cropup="thumb" width="100%"></picture>`,
  });
  await build(site);
  const html = site.text('out/index.html');
  const [plain, urgent, ownSet, wrapped] = elements(html, 'img');
  expect(plain).toMatchObject({
    alt: '',
    width: '300',
    height: '200',
    loading: 'eager',
    sizes: '50vw',
    style: 'object-position:90% 10%;color:red',
  });
  expect([urgent.loading, urgent.width, urgent.height, urgent['data-cropup']]).toEqual([
    undefined,
    '50',
    '50',
    'thumb',
  ]);
  expect(ownSet).toMatchObject({ srcset: 'own.jpg 2x', src: expect.stringContaining('100x100') });
  expect([wrapped.width, wrapped.height]).toEqual(['100%', undefined]);
  expect([elements(html, 'picture').length, elements(html, 'source')[2]]).toEqual([
    3,
    { srcset: 'own.webp' },
  ]);
});

test('--all takes every local picture in its own shape, and leaves what it cannot improve', async () => {
  const others = `<img src="https://elsewhere.example/a.jpg"><img src="data:image/gif;base64,R0"><img src="logo.svg">
    <img src="icon.ico"><img src="team/a.jpg" srcset="team/a.jpg 2x"><img src="team/a.jpg" data-cropup-ignore><img>`;
  const site = siteWith({
    'out/index.html': `<noscript><img src="team/a.jpg?v=2"></noscript><img src="clear.png"><img src="moving.gif">${others}`,
    'out/clear.png': await positionPicture(300, 200).ensureAlpha(0.5).png().toBuffer(),
    'out/moving.gif': await (await framesOf(40, 40, ['red', 'blue'])).gif().toBuffer(),
    'out/logo.svg': svgOf('width="9" height="9"', ''),
    'out/icon.ico': Buffer.from('\0\0\x01\0\x01\0\x10\x10\0\0'),
  });
  expect(await build(site)).toContain('No page has a picture');
  const output = await build(site, '--all');
  expect(output.match(/no framing for .*/g)).toEqual([expect.stringContaining('2 pictures')]);
  expect(output).toContain('icon.ico');
  const html = site.text('out/index.html');
  const [photo, clear, moving] = elements(html, 'img');
  expect(photo).toMatchObject({
    width: '900',
    height: '600',
    style: expect.stringContaining('object-position:90% 10%'),
  });
  expect([await formatOf(site, clear.src), await formatOf(site, moving.src)]).toEqual(['png', 'gif']);
  const animation = site.bytes(`out/${candidatesOf(elements(html, 'source').at(-1))[0][0]}`);
  expect(await sharp(animation).metadata()).toMatchObject({ format: 'webp', pages: 2 });
  expect(html.endsWith(others)).toBe(true);
});

test('a CropUp URL anywhere becomes a file, in a format that its reader takes', async () => {
  const url = '/api/img?src=team/a.jpg&args=300x200';
  const sheet = `/* url(${url}) */ a { background: URL( ../img/thumb/team/a.jpg ), image-set("${url}&format=png" 1x), url(/img/own/file.jpg) }`;
  const untouched = `<code>${url}</code><a title="${url}"></a><img src="https://server.example${url}">`;
  const site = siteWith({
    'out/css/site.css': sheet,
    'out/img/own/file.jpg': picture,
    'out/index.html': `<link rel="stylesheet" href="/css/site.css" integrity="sha384-old">
      <meta property="og:image" content="https://example.com${url.replace('&', '&amp;')}">
      <script type="application/ld+json">{"image":"https:\\/\\/example.com${url.replace('&', '\\u0026')}"}</script>
      <p style="content:&quot;a&quot;;background:url(&#39;${url}&#39;)"></p><style>p{background:url('${url}')}</style>
      <img srcset="/img/100x100g(0.1,0.1)/team/a.jpg 1x,http://127.0.0.1:4747${url} 2x">${untouched}`,
  });
  expect(await build(site)).toContain('CropUp URLs on https://server.example are left');
  const [html, css] = [site.text('out/index.html'), site.text('out/css/site.css')];
  const formats = (text) => Promise.all(text.match(CROP).map((name) => formatOf(site, name)));
  expect(await formats(html)).toEqual(['jpeg', 'jpeg', 'webp', 'webp', 'webp', 'webp']);
  expect(await formats(css)).toEqual(['webp', 'png']);
  expect(css.replace(CROP, 'F')).toBe(
    `/* url(${url}) */ a { background: URL( ../F ), image-set("/F" 1x), url(/img/own/file.jpg) }`,
  );
  for (const part of [
    'content="https://example.com/F"',
    '{"image":"https://example.com/F"}',
    '&quot;a&quot;;background:url(&#39;/F&#39;)"',
    'srcset="/F 1x,/F 2x"',
    untouched,
  ])
    expect(html.replace(CROP, 'F')).toContain(part);
  expect(elements(html, 'link')[0].href).toBe(`/css/site.css?cropup=${sha256(css).slice(0, 10)}`);
  expect(elements(html, 'link')[0].integrity).toBe(
    `sha384-${createHash('sha384').update(css).digest('base64')}`,
  );
});

test.each([
  ['a relative path', '<img src="../../team/a.jpg" data-cropup>', '../../cropup-img/'],
  ['percent-encoding', '<img src="/team/bl%C3%A5%20b%23r.jpg#top" data-cropup>', '/cropup-img/bla-b-r-'],
  ['a base', '<base href="/team/"><img src="a.jpg" data-cropup>', '../cropup-img/'],
  ['a sub-path', '<img src="/my/blog/team/a.jpg" data-cropup>', '/my/blog/cropup-img/'],
  [
    'a base with a sub-path',
    '<base href="https://example.com/blog/"><img src="team/a.jpg" data-cropup>',
    'cropup-img/',
  ],
  [
    'a crop under a sub-path',
    '<a href="/blog/"></a><img src="/blog/img/thumb/team/a.jpg">',
    '/blog/cropup-img/',
  ],
  [
    'the site’s own origin',
    '<link rel="canonical" href="https://example.com/b/posts/one/"><img src="https://example.com/b/team/a.jpg">',
    'https://example.com/b/cropup-img/',
  ],
])('%s is followed, and the new URL is written the same way', async (_name, html, start) => {
  const site = siteWith({ 'out/posts/one/index.html': html, 'out/team/blå b#r.jpg': picture });
  await build(site, '--all');
  const [{ src }] = elements(site.text('out/posts/one/index.html'), 'img');
  expect(src.slice(0, start.length)).toBe(start);
  expect(await formatOf(site, src)).toMatch(/jpeg|webp/);
});

test.each([
  ['latin1', '<meta charset="windows-1252">'],
  ['utf16le', '\ufeff'],
])('a page in %s keeps its bytes, and gets the alt text', async (encoding, start) => {
  const site = siteWith({
    'out/index.html': Buffer.from(`${start}Æblet <img src="team/a.jpg" data-cropup="thumb"> é`, encoding),
  });
  await build(site);
  const html = site.bytes('out/index.html').toString(encoding);
  expect([html.split(/<picture.*picture>/), elements(html, 'img')[0].alt]).toEqual([
    [`${start}Æblet `, ' é'],
    ALT,
  ]);
});

test('the same input gives the same bytes, a second run changes nothing, and only what is new is encoded', async () => {
  const page = {
    'out/index.html':
      '<img src="team/a.jpg" data-cropup="thumb"><img src="/api/img?src=team/a.jpg&args=90x-">',
  };
  const [site, twin] = [siteWith(page), siteWith(page)];
  chmodSync(path.join(site.folder, 'out/index.html'), 0o640);
  const contentOf = (each) => each.names('out').map((name) => [name, sha256(each.bytes(`out/${name}`))]);
  const timesOf = () =>
    site.names('out').map((name) => statSync(path.join(site.folder, 'out', name)).mtimeMs);
  await Promise.all([build(site), build(twin)]);
  const [content, times] = [contentOf(site), timesOf()];
  expect(contentOf(twin)).toEqual(content);
  expect(statSync(path.join(site.folder, 'out/index.html')).mode & 0o777).toBe(0o640);
  expect(await build(site)).toContain('(0 encoded), 0 pages changed');
  site.remove('.cropup');
  await build(site);
  expect([contentOf(site), timesOf()]).toEqual([content, times]);

  twin.remove('out/cropup-img');
  twin.write({ ...page, 'out/new.html': '<img src="/api/img?src=team/a.jpg&args=70x70">' });
  expect(await build(twin)).toContain('(1 encoded), 2 pages changed');

  // The pages are not generated anew.
  twin.write({
    [EDITS]: editsOf({ path: 'team/a.jpg', focus: { x: 0.1, y: 0.9 } }),
    'out/cropup-img/notes.txt': 'Mine',
  });
  await build(twin);
  expect((await twin.windowOf(`out/${elements(twin.text('out/index.html'), 'img')[0].src}`)).x).toBeLessThan(
    100,
  );
  const named = ['index', 'new'].flatMap((name) => twin.text(`out/${name}.html`).match(CROP));
  expect(twin.names('out/cropup-img').map((name) => `cropup-img/${name}`)).toEqual(
    [...new Set([...named, 'cropup-img/notes.txt'])].sort(),
  );
});

test('every problem fails the build with its page and line, and no page is changed', async () => {
  const problems = {
    '<img src="gone.jpg">': 'There is no picture "gone.jpg"',
    '<img src="secret.jpg" data-cropup>': '"secret.jpg" is private',
    '<p style="background:url(/img/thumb/old.jpg)">': '"old.jpg" is in the trash',
    '<img src="team/a.jpg" data-cropup="bannr">': 'Unknown alias "bannr"',
    '<img src="/img/bannr/team/a.jpg">': 'Unknown alias "bannr"',
    '<img src="team/a.jpg" data-cropup="300*200">': 'Cannot read "300*200"',
    '<img src="/api/img?id=1&args=thumb">': '"/api/img?id=1&args=thumb" names no path',
    '<img src="pointer.jpg">': '"pointer.jpg": The file is a Git LFS pointer',
    '<img src="/api/img?src=../outside.jpg">': '"../outside.jpg": Cannot use the path',
    '<img data-cropup>': 'data-cropup needs a picture',
  };
  const good = '<img src="team/a.jpg">';
  const site = siteWith(
    {
      ...{ 'out/a.html': good, 'out/bad.html': Object.keys(problems).join('\n'), 'outside.jpg': picture },
      ...{
        'out/secret.jpg': picture,
        'out/old.jpg': picture,
        'out/pointer.jpg': 'version https://git-lfs.github.com/spec/v1',
      },
    },
    [
      { path: 'secret.jpg', private: true },
      { path: 'old.jpg', trashed: true },
    ],
  );
  const { code, output } = await site.run(['build', 'out', '--all']);
  for (const [index, message] of Object.values(problems).entries())
    expect(output).toContain(`out/bad.html:${index + 1}: ${message}`);
  expect([code, site.text('out/a.html')]).toEqual([1, good]);

  site.write({ 'out/bad.html': '\n<a href="/api/img?src=team/a.jpg&args=9000x9000Z">' });
  expect(await site.run(['build', 'out'])).toEqual({
    code: 1,
    output: expect.stringMatching(/bad.html:2: .*The limit is/),
  });
  site.write({ [EDITS]: `<<<<<<< HEAD\n${editsOf()}` });
  expect(await site.run(['build', 'out'])).toEqual({
    code: 1,
    output: expect.stringContaining('line 1: This is a conflict'),
  });
});

test('--from has the originals, of any format, and a picture with no entry gets a suggestion', async () => {
  const samples = await madeSamples();
  const spot = {
    input: { create: { width: 90, height: 90, channels: 3, background: 'red' } },
    left: 760,
    top: 250,
  };
  const subject = await sharp({ create: { ...SIZE, channels: 3, background: '#789' } })
    .composite([spot])
    .jpeg()
    .toBuffer();
  const tags = Object.keys(samples).map((name) => `<img src="/${name}" data-cropup="thumbZ">`);
  const site = project({
    ...Object.fromEntries(
      Object.entries({ ...samples, 'dot.jpg': subject }).map(([name, bytes]) => [`art/${name}`, bytes]),
    ),
    'out/index.html': `<img src="/dot.jpg" data-cropup="200x400"><img src="/styled.svg" data-cropup>${tags.join('')}`,
  });
  const { output } = await site.run(['build', 'out', '--from', 'art'], { CROPUP_SUGGEST: 'on' });
  expect(output).toContain('no framing for 5 pictures');
  const [dot, drawing, ...others] = elements(site.text('out/index.html'), 'img');
  expect((await sharp(site.bytes(`out${dot.src}`)).stats()).channels[0].max).toBeGreaterThan(240);
  expect(site.bytes(`out${drawing.src}`).equals(samples['styled.svg'])).toBe(true);
  for (const { src } of others) expect((await sharp(site.bytes(`out${src}`)).metadata()).width).toBe(100);
});

test('it follows no link out of the site, and a build that is killed leaves every page whole', async () => {
  const tag = '<img src="/team/a.jpg" data-cropup="thumb">';
  const page = `${tag}${'<p>Filler</p>'.repeat(3000)}End`;
  const pages = Object.fromEntries(
    Array.from({ length: 60 }, (_, n) => [`out/p${String(n).padStart(2, '0')}.html`, page]),
  );
  const site = siteWith({ ...pages, 'source/page.html': tag });
  symlinkSync('../source', path.join(site.folder, 'out/linked'));
  symlinkSync('../source/page.html', path.join(site.folder, 'out/link.html'));
  const { child, closed } = spawnCropUp(['build', 'out'], site);
  await expect.poll(() => site.text('out/p01.html'), { interval: 5, timeout: 60_000 }).not.toBe(page);
  child.kill('SIGKILL');
  await closed;
  const versions = () => new Set(Object.keys(pages).map(site.text));
  expect(versions()).toEqual(new Set([site.text('out/p01.html'), page]));

  expect((await site.run(['build', 'out'])).code).toBe(0);
  expect([versions().size, site.text('source/page.html')]).toEqual([1, tag]);
  expect(site.names('out').filter((name) => name.includes('-part'))).toEqual([]);
});

test('a tag may have a crop in its style, and one that a script fills is left to it', async () => {
  const lazy = '<img src="/team/a.jpg" data-src="/team/b.jpg">';
  const styled =
    '<img src="/team/a.jpg" style="background:url(/img/20x20/team/a.jpg)"><img src=/team/a.jpg style=top:0>';
  const site = siteWith({ 'out/index.html': lazy + styled });
  await build(site, '--all');
  const html = site.text('out/index.html');
  expect(html).toContain(lazy);
  expect(elements(html, 'img').map(({ style }) => style)).toEqual([
    undefined,
    expect.stringMatching(/^object-position:.*;background:url\(\/cropup-img\/[\w.-]+\)$/),
    expect.stringMatching(/^object-position:.*;top:0$/),
  ]);
});

test('data-cropup on a picture of another host fails the build', async () => {
  const site = siteWith({ 'out/index.html': '<img src="https://other.example/team/a.jpg" data-cropup>' });
  const { code, output } = await site.run(['build', 'out', '--url', 'https://example.com/']);
  expect([code, output]).toEqual([1, expect.stringContaining('needs a picture of the site')]);
});
