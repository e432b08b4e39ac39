import { expect, test } from 'vitest';
import { pdfOf } from '../support/madeFiles';
import { decode, solidPicture } from '../support/pictures';
import { useServer } from '../support/setups';

const server = useServer();

test('parameters that were escaped for HTML are read as they were meant', async () => {
  await server.upload('a.jpg', await solidPicture(400, 300).jpeg().toBuffer());
  for (const and of ['&amp;', '&amp;amp;', '&amp%3B'])
    expect(await decode(await server.bytes(`/api/img?src=a.jpg${and}args=120x63${and}dpr=2`))).toMatchObject({
      width: 240,
      height: 126,
    });
});

test.each([
  ['papers/Report.pdf', '*/*', `"Report.jpg"; filename*=UTF-8''Report.jpg`],
  ['Plan 1.2', 'image/webp', `"Plan 1.2.webp"; filename*=UTF-8''Plan%201.2.webp`],
  ['Å "b";.pdf', '*/*', `"_ _b__.jpg"; filename*=UTF-8''%C3%85%20%22b%22%3B.jpg`],
])('%s is saved under its name, with the true extension', async (name, accept, expected) => {
  const { id } = await server.upload(name, pdfOf([[8, 8, '']]));
  // The second answer comes from memory.
  for (let round = 0; round < 2; round++) {
    const { headers } = await server.get(`/api/img?id=${id}`, { accept });
    expect(headers.get('content-disposition')).toBe(`inline; filename=${expected}`);
  }
});
