import { cpSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { findProgram } from '../../scripts/lib/systemPrograms.mjs';
import { run } from '../packages/support/npm';
import { serveFiles } from '../support/fileServer';
import { edgeDistance, shownWindow } from '../support/pictures';
import { expectLoaded, expectShown, watchVisit } from '../support/visit';
import { clickAt, save } from '../ui/support/editor';
import { button, ready } from '../ui/support/studio';
import { EDITS, FOCUS, SIZE, editsOf, project, ramp, removeProjects, startEditor } from './support';

test.afterAll(removeProjects);

const ELEVENTY = '@11ty/eleventy@3.1.8';
const STYLE = `img { max-width: 100%; height: auto } .cover { width: 100%; height: 90px; object-fit: cover }
  .row { display: grid; grid-template-columns: 100px 200px } .row img { width: 100% }
  .natural { width: auto } .ground { width: 310px; height: 70px; background: url(img/banner/team/a.jpg) 0 0/cover }`;

/** `url` gives the generator's markup for a path of the site. */
const layoutWith = (url, content) => `<!doctype html><html lang="en"><head><meta charset="utf-8">
  <link rel="stylesheet" href="${url('site.css')}"></head><body>
  <img id="banner" src="${url('team/a.jpg')}" data-cropup="banner" sizes="100vw">
  <img id="cover" class="cover" src="${url('team/a.jpg')}">
  <div class="row"><img src="${url('team/a.jpg')}" data-cropup="thumb"><img id="second" src="${url('team/a.jpg')}" data-cropup="portrait"></div>
  <img id="natural" class="natural" src="${url('team/a.jpg')}"><div class="ground"></div>
  <article>${content}</article><p>The end</p></body></html>`;

const edits = { [EDITS]: editsOf({ path: 'team/a.jpg', focus: FOCUS, alt: 'The team' }) };

async function expectFramedSite(page, site, folder, { subPath = '/', route }) {
  const built = await site.run(['build', folder, '--all']);
  expect(built, built.output).toMatchObject({ code: 0 });
  const host = await serveFiles(path.join(site.folder, folder), subPath);
  try {
    const watched = await watchVisit(page);
    await page.setViewportSize({ width: 800, height: 2000 });
    await page.goto(host.url + subPath + route);
    await expectLoaded(page, 6);
    for (const part of ['#banner', '#cover', '#second', '.ground'])
      await expectShown(page.locator(part), FOCUS);
    expect(
      await page.locator('img').evaluateAll((all) => all.map((img) => img.currentSrc.split('.').pop())),
    ).toEqual(Array(6).fill('avif'));
    await expect(page.getByAltText('The team')).toHaveCount(5);
    expect(await page.locator('#second').boundingBox()).toMatchObject({ x: 108, width: 200, height: 250 });
    expect(await page.locator('#natural').boundingBox()).toMatchObject({
      width: expect.closeTo(784, 0),
      height: expect.closeTo(523, 0),
    });
    expect([watched.faults, await watched.shift()]).toEqual([[], 0]);
  } finally {
    host.close();
  }
}

test('a minified Hugo site under a sub-path', { tag: '@release' }, async ({ page }) => {
  test.skip(!findProgram('hugo'), 'hugo is not installed.');
  const site = project({
    ...edits,
    'config.toml': 'baseURL = "https://example.com/blog/"\ndisableKinds = ["taxonomy", "term"]',
    'static/team/a.jpg': await ramp(),
    'static/site.css': STYLE,
    'layouts/_default/single.html': layoutWith((name) => `{{ relURL \`${name}\` }}`, '{{ .Content }}'),
    'content/posts/one/index.md': '---\ntitle: One\n---\n![In a bundle](own.jpg)',
    'content/posts/one/own.jpg': await ramp({ width: 300, height: 200 }),
  });
  await run(site.folder, 'hugo', ['--minify']);
  await expectFramedSite(page, site, 'public', { subPath: '/blog/', route: 'posts/one/' });
});

test('an Eleventy site', { tag: '@release' }, async ({ page }) => {
  test.setTimeout(10 * 60_000);
  const site = project({
    ...edits,
    'package.json': '{ "private": true }',
    'eleventy.config.mjs': `export default (config) => void config.addPassthroughCopy({ public: '/' });`,
    'public/team/a.jpg': await ramp(),
    'public/site.css': STYLE,
    '_includes/page.njk': layoutWith((name) => `/${name}`, '{{ content | safe }}'),
    'posts/one.md': '---\nlayout: page.njk\n---\n![In Markdown](/team/a.jpg)',
  });
  await run(site.folder, 'npm', ['install', ELEVENTY]);
  await run(site.folder, 'npx', ['--no', '--', 'eleventy']);
  await expectFramedSite(page, site, '_site', { route: 'posts/one/' });
});

test('examples/static builds as its workflow does, with nothing left to suggest', async ({ page }) => {
  const site = project();
  cpSync('examples/static', site.folder, { recursive: true });
  cpSync('examples/static/site', path.join(site.folder, 'out'), { recursive: true });
  expect(await site.run(['build', 'out'])).toEqual({
    code: 0,
    output: expect.not.stringContaining('Warning'),
  });
  expect(readFileSync('examples/static/.github/workflows/pages.yml', 'utf8')).toContain('path: .cropup');
  const host = await serveFiles(path.join(site.folder, 'out'), '/my-site/');
  const watched = await watchVisit(page);
  await page.goto(`${host.url}/my-site/`);
  await expectLoaded(page, 5).finally(host.close);
  await expect(page.locator('img:not([alt])')).toHaveCount(0);
  expect([watched.faults, await watched.shift()]).toEqual([[], 0]);
});

test('a picture that is framed in cropup edit and committed has that crop in a clone’s build', async ({
  page,
}) => {
  const site = project({
    'public/a.jpg': await ramp(),
    'public/index.html': '<img src="a.jpg" data-cropup="portrait">',
  });
  const editor = await startEditor(site, { env: { CROPUP_SUGGEST: undefined } });
  let crop;
  try {
    await page.goto(editor.link.origin);
    await expect(page.getByRole('heading', { name: 'Open the link' })).toBeVisible();
    await page.goto(editor.link.href);
    await ready(page);
    await expect(page.getByText(`Saves to ${EDITS}`)).toBeVisible();
    const card = page.getByRole('link', { name: 'a.jpg' });
    await expect(card).toBeVisible();
    for (const name of ['Upload', 'New folder', 'Sign out']) await expect(button(page, name)).toHaveCount(0);
    await expect(page.getByRole('link', { name: 'Admin' })).toHaveCount(0);
    await expect
      .poll(async () => (await editor.recordOf('a.jpg')).suggestion, { timeout: 60_000 })
      .not.toBeNull();

    await card.click();
    await ready(page);
    await clickAt(page, [FOCUS.x, FOCUS.y]);
    await save(page);
    await expect.poll(() => site.entries()['a.jpg'].focus?.x).toBeCloseTo(FOCUS.x, 1);
    ({ crop } = await editor.json('/api/info?src=a.jpg&args=portrait'));
  } finally {
    await editor.stop();
  }
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'Frame']]) site.git(...args);

  const clone = project();
  clone.git('clone', site.folder, '.');
  expect(await clone.run(['build', 'public'])).toEqual({
    code: 0,
    output: expect.not.stringContaining('Warning'),
  });
  const [, src] = /<img src="([^"]+)"/.exec(clone.text('public/index.html'));
  expect(crop.x).toBeGreaterThan(400);
  expect(edgeDistance(await shownWindow(clone.bytes(`public/${src}`), SIZE), crop)).toBeLessThan(8);
});
