import { readFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { recordsOf, writeFiles } from '../moving/support';
import { mount, serve } from '../sources/support';
import { runCropUp } from '../support/server';
import { useServer } from '../support/setups';
import { HARBOUR, MARKET, NOTHING, described, wordsOf } from './support';

const from = useServer({ env: { CROPUP_WARM: 'off' } });
const OWN = { caption: 'Typed', credit: '' };
const files = {};

const linesOf = (...parts) => readFileSync(path.join(from.folder, ...parts), 'utf8');
const allWords = async (server) => Object.values(await recordsOf(server)).map(wordsOf);

beforeAll(async () => {
  Object.assign(files, {
    'a.jpg': await described(HARBOUR),
    'b.jpg': await described(MARKET),
    'c.jpg': await described(NOTHING),
  });
  await from.upload('site/a.jpg', files['a.jpg']);
  await from.upload('site/b.jpg', files['b.jpg'], OWN);
  await from.upload('site/c.jpg', files['c.jpg']);
  await runCropUp(['export', 'out'], from);
  await runCropUp(['export', '--edits', 'edits.json'], from);
});

test('an export has the descriptions, and gives them back with what was cleared', async () => {
  const [, ...lines] = linesOf('out/cropup-export.jsonl').trim().split('\n');
  expect(lines.map((line) => wordsOf(JSON.parse(line)))).toEqual([HARBOUR, { ...MARKET, ...OWN }, {}]);

  const to = await serve({});
  await to.run('import', path.join(from.folder, 'out'));
  expect(await allWords(to)).toEqual(await allWords(from));
  expect((await to.run('import', path.join(from.folder, 'out'))).output).toContain('0 updated, 3 skipped');
});

test('plain files take what they say, and those of an export with no descriptions only on request', async () => {
  const to = await serve({});
  const lines = [
    { format: 'cropup-export', version: 1 },
    { path: 'old.jpg', file: 'a.jpg', focusSource: 'none' },
  ];
  writeFiles(to.folder, {
    'old/a.jpg': files['a.jpg'],
    'old/cropup-export.jsonl': lines.map((line) => JSON.stringify(line)).join('\n'),
    'plain/b.jpg': files['b.jpg'],
  });
  await to.run('import', 'old');
  await to.run('import', 'plain');
  expect(await allWords(to)).toEqual([NOTHING, MARKET]);
  await to.run('describe');
  expect(await allWords(to)).toEqual([HARBOUR, MARKET]);
});

test('a file of edits has only what differs from the files, and waits for a source to show them', async () => {
  expect(JSON.parse(linesOf('edits.json')).pictures).toEqual([{ path: 'site/b.jpg', ...OWN }]);

  const { source, server } = await mount('folder', { 'a.jpg': files['a.jpg'] });
  await server.run('import', path.join(from.folder, 'edits.json'));
  expect((await server.run('export', '--edits', '-')).output).toBe(linesOf('edits.json'));
  await source.put(files);
  await server.scan();
  expect(wordsOf(await server.recordOf('site/b.jpg'))).toEqual({ ...MARKET, ...OWN });
  expect((await server.run('export', '--edits', '-')).output).toBe(linesOf('edits.json'));
});

test('an import changes what the file or an import said, and an editor’s words only on request', async () => {
  const to = await serve({});
  await to.upload('a.jpg', files['a.jpg'], { caption: 'An editor’s', tags: [] });
  async function apply(values, ...flags) {
    writeFiles(to.folder, {
      'edits.json': { format: 'cropup-edits', version: 1, pictures: [{ path: 'a.jpg', ...values }] },
    });
    const { output } = await to.run('import', 'edits.json', ...flags);
    return { output, words: (await allWords(to))[0] };
  }
  const editors = { ...HARBOUR, caption: 'An editor’s', tags: [] };

  expect(await apply(MARKET)).toEqual({
    output: expect.stringContaining('It keeps the caption, tags'),
    words: { ...editors, credit: MARKET.credit, copyright: MARKET.copyright },
  });
  expect((await apply({ alt: 'Only this' })).words).toEqual(editors);
  expect((await apply(MARKET, '--overwrite-edits')).words).toEqual(MARKET);
});
