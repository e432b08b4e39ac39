import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { askMounted } from '../support/mounted';
import { photoLike } from '../support/pictures';
import { scratchFolder } from '../support/server';

const ask = (route, options) => askMounted(route, { ...options, withContent: true });

async function site() {
  const folder = scratchFolder();
  mkdirSync(path.join(folder, 'public'));
  await photoLike(600, 400).toFile(path.join(folder, 'public/a.jpg'));
  const pictures = [{ path: 'site/a.jpg', focus: { x: 0.9, y: 0.1 } }];
  writeFileSync(
    path.join(folder, 'cropup-edits.json'),
    JSON.stringify({ format: 'cropup-edits', version: 2, pictures }),
  );
  return folder;
}

test('mounted where it can keep no data, it says what to use', async () => {
  const env = { CROPUP_DATA_DIR: 'public/a.jpg/data' };
  expect(await ask('/img/thumb/a.jpg', { folder: await site(), env })).toMatch(/status 503\n.*createHandler/);
});

test('with its data in a temporary folder it follows the committed edits, and in a function it sends no draft', async () => {
  const temporary = scratchFolder();
  const env = {
    ...{ TMPDIR: temporary, CROPUP_DATA_DIR: path.join(temporary, 'data') },
    ...{ CROPUP_SOURCES: 'site=public', CROPUP_SUGGEST: 'off' },
  };
  const folder = await site();
  expect(await ask('/api/info?src=site/a.jpg', { folder, env })).toContain('"focus":{"x":0.9,"y":0.1}');
  expect(await ask('/img/400x300/site/a.jpg', { folder, env })).toContain('status 200\nrendition draft');
  const inFunction = await ask('/img/400x300/site/a.jpg', { folder, env: { ...env, VERCEL: '1' } });
  expect(inFunction).toMatch(/status 200\nrendition (?!draft)/);
});
