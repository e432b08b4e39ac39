import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { signPicture } from '../../lib/access/signing';
import { failure } from '../support/client';
import { decode, edgeDistance, positionPicture, shownWindow } from '../support/pictures';
import { runCropUp, startServer } from '../support/server';
import { jpeg, writeFiles } from './support';

const SOURCE = { width: 800, height: 600 };
const DNN = '/DnnImageHandler.ashx?';
let server;

beforeAll(async () => {
  server = await startServer({ env: { CROPUP_WARM: 'off' } });
  const picture = await positionPicture(800, 600).png().toBuffer();
  await server.upload('1001/café 1.png', picture, { focus: { x: 0.9, y: 0.1 } });
  await server.upload('media/whole-path.jpg', await jpeg(120));
  await server.upload('secret.jpg', await jpeg(), { private: true });
});
afterAll(() => server.dispose());

const PATH = '1001/caf%C3%A9%201.png';
const sizeOf = async (url) =>
  decode(await server.bytes(url)).then(({ width, height }) => `${width}x${height}`);

test.each([
  [`/CropUp/120x40/${PATH}`, 'args=120x40', '120x40'],
  [`/cropup/Banner/media/${PATH}`, 'args=banner', '620x140'],
  [`/${PATH}?Mode=crop-up&WIDTH=50&Height=90`, 'args=50x90', '50x90'],
  [`/media/${PATH}?mode=pad&width=70&height=70`, 'args=70x70P', '70x70'],
  [`/media/${PATH}?width=80&height=80&quality=50`, 'args=80x80M&quality=50', '80x60'],
  [`/media/${PATH}?width=3000&height=3000`, 'args=-', '800x600'],
  [`${DNN}mode=file&File=~/${PATH}&size=xl&resizemode=crop`, 'args=128x128', '128x128'],
  [`${DNN}mode=file&url=http://old.example/${PATH}&w=40`, 'args=40x-', '40x30'],
  [`${DNN}mode=file&file=${PATH}&w=30&h=90&resizemode=fill`, 'args=30x90&stretch=true', '30x90'],
])('%s shares the cache with %s', async (old, query, size) => {
  const native = await server.get(`/api/img?src=${PATH}&${query}`);
  const { headers } = await server.get(old);
  expect([headers.get('etag'), headers.get('x-cache')]).toEqual([native.headers.get('etag'), 'HIT']);
  expect(await sizeOf(old)).toBe(size);
});

test('a library path may include the prefix, and NoImage stands in for a missing picture', async () => {
  expect(await sizeOf('/media/whole-path.jpg')).toBe('120x200');
  for (const name of ['file=gone.jpg', 'url=http://old.example/gone.jpg']) {
    expect(await sizeOf(`${DNN}mode=file&${name}&NoImage=/media/whole-path.jpg`)).toBe('120x200');
  }
});

test('DNN file numbers work once they are imported as former paths', async () => {
  const url = `${DNN}mode=securefile&fileid=42`;
  expect(await failure(server.get(url))).toEqual([404, 'not_found']);
  writeFiles(server.folder, {
    'ids.csv': 'former_path,path\ndnn-file/42,media/whole-path.jpg\nsecret.jpg,media/whole-path.jpg',
  });
  const { output } = await runCropUp(['import', '--former-paths', 'ids.csv'], server);
  expect(output).toMatch(/line 3: There is already a picture at "secret.jpg".\n0 added, 1 updated/);
  expect(await sizeOf(url)).toBe('120x200');
});

test.each([
  ['/media/secret.jpg', 404, 'not_found'],
  ['/CropUp/thumb/media/secret.jpg', 404, 'not_found'],
  [`/CropUp/hero/${PATH}`, 400, 'unknown_alias'],
  ['/media/100%.jpg', 400, 'invalid_path'],
])('%s answers %i %s', async (url, ...expected) => expect(await failure(server.get(url))).toEqual(expected));

test('where URLs must be signed, old ones need a grant too, under the prefix that is set', async () => {
  const key = 'a-signing-key-for-tests';
  const env = {
    CROPUP_REQUIRE_SIGNED: 'on',
    CROPUP_SIGNING_KEYS: key,
    CROPUP_OLD_URLS_IMAGERESIZE: '/files',
  };
  const strict = await startServer({ folder: server.folder, env });
  try {
    expect(await failure(strict.get(`/files/${PATH}`))).toEqual([403, 'signature_required']);
    const grant = signPicture(decodeURIComponent(PATH), { key });
    expect((await strict.get(`/files/${PATH}?width=20&grant=${grant}`)).status).toBe(200);
  } finally {
    await strict.stop();
  }
});

describe('the native URL', () => {
  test.each([
    ['rect=100,200,300,150', { x: 100, y: 200, width: 300, height: 150 }, '300x150'],
    ['rect=100,200,300,150&args=50x50', { x: 250, y: 200, width: 150, height: 150 }, '50x50'],
    ['rect=0,0,400,300&args=20x90&stretch=true', { x: 0, y: 0, width: 400, height: 300 }, '20x90'],
    ['args=90x20&stretch=true', { x: 0, y: 0, ...SOURCE }, '90x20'],
  ])('%s shows %j', async (query, window, size) => {
    const url = `/api/img?src=${PATH}&format=png&${query}`;
    expect(edgeDistance(await shownWindow(await server.bytes(url), SOURCE), window)).toBeLessThan(4);
    expect(await sizeOf(url)).toBe(size);
  });

  test.each(['rect=700,0,101,10', 'rect=1,2,3', 'rect=0,0,0,5', 'args=90x-&stretch=true'])(
    '%s is refused',
    async (query) => {
      expect(await failure(server.get(`/api/img?src=${PATH}&${query}`))).toEqual([400, 'invalid_parameter']);
    },
  );
});
