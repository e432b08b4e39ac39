import { expect, test } from 'vitest';
import { imageAttributes } from '../../components/image/imageAttributes';
import { cropUpUrl } from '../../lib/crop';
import { imageTag, srcTags } from '../../lib/crop/cacheTags';
import { BLUE, RED, flat, pictureOf, useServer } from '../effects/support';
import { failure } from '../support/client';

const server = useServer({}, { 'red.png': flat(40, 40, RED), 'hidden.png': flat(40, 40, RED) });
const srcOf = (path) => `id:${server.records[path].id}`;
const colourAt = async (url) => (await pictureOf(server.get(`${url}&format=png`))).at(5, 5);

test('id:<id> names a picture wherever a path does, until one has that very path', async () => {
  const src = srcOf('red.png');
  const urls = [
    cropUpUrl(src, '20x20'),
    imageAttributes({ src, width: 20, height: 20 }).src,
    `/img/20x20/${src}?`,
    `/CropUp/20x20/${src}?`,
    `/img/20x20/none.png?fallback=${src}`,
  ];
  await server.patch(server.records['red.png'].id, { path: 'moved.png' });
  for (const url of [...urls, ...urls, ...urls]) expect(await colourAt(url), url).toEqual(RED);
  expect((await server.json(`/api/info?src=${src}`)).path).toBe('moved.png');
  expect(srcTags(src)).toContain(imageTag(server.records['red.png'].id));

  await server.upload(src, await flat(40, 40, BLUE));
  for (const url of urls) expect(await colourAt(url), url).toEqual(BLUE);
});

test('it does not open a private picture', async () => {
  await server.patch(server.records['hidden.png'].id, { private: true });
  expect(await failure(server.get(cropUpUrl(srcOf('hidden.png'), '20x20')))).toEqual([404, 'not_found']);
});
