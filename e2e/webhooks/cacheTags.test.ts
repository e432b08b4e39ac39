import { expect, test } from 'vitest';
import { imageTag, pathTag } from '../../lib/crop/cacheTags';
import { positionPicture } from '../support/pictures';
import { useServer } from '../support/setups';
import { dot } from './support';

const server = useServer({ env: { CROPUP_REFINE: 'on' } });
const tagsOf = ({ headers }) => headers.get('cache-tag')?.split(',');

test('a draft, a repeat, a final, a 304 and the record all carry the picture’s tags', async () => {
  const { id } = await server.upload('Städte/a, b.jpg', await positionPicture(600, 400).jpeg().toBuffer());
  const tags = [imageTag(id), pathTag('städte/a, b.jpg')];
  const ask = (headers = {}) =>
    server.get('/img/300x200/Städte/a, b.jpg', { accept: 'image/webp', ...headers });

  const draft = await ask();
  expect(draft.headers.get('x-rendition')).toBe('draft');
  await expect.poll(async () => (await ask()).headers.get('x-rendition'), { timeout: 90_000 }).toBe('final');
  const final = await ask();
  expect(final.headers.get('server-timing')).toContain('memory');
  const notModified = await ask({ 'if-none-match': final.headers.get('etag') });
  expect(notModified.status).toBe(304);

  for (const answer of [draft, final, notModified, await server.get('/api/info?src=Städte/a, b.jpg')]) {
    expect(tagsOf(answer)).toEqual(tags);
    expect(answer.headers.get('surrogate-key')).toBe(tags.join(' '));
  }
});

test('an answer is also tagged with the other paths that decide it', async () => {
  const { id } = await server.upload('old.png', await dot(), { path: 'new.png' });
  await server.upload('logo.png', await dot('blue'));
  const tags = async (query) => tagsOf(await server.get(`/api/img?args=50x50&${query}`));
  expect(await tags('src=old.png')).toEqual([imageTag(id), pathTag('old.png')]);
  expect(await tags('src=new.png&watermark=logo.png')).toContain(pathTag('logo.png'));
  expect(await tags('src=coming.png&fallback=new.png')).toContain(pathTag('coming.png'));
});

test('a private picture’s tag does not give it away', async () => {
  await server.upload('private.png', await dot(), { private: true });
  const answer = await server.get('/img/50x50/private.png');
  expect([answer.status, tagsOf(answer)]).toEqual([404, undefined]);
});
