import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { signPicture } from '../../lib/access/signing';
import { expectNear, flat, pictureOf, useServer } from '../effects/support';
import { failure } from '../support/client';
import { runCropUp, startServer } from '../support/server';
import { IGNORED, sizeOf } from './forms';
import { writeFiles } from './support';

const DNN = '/DnnImageHandler.ashx?format=png&';
const RED = [255, 0, 0];
const server = useServer({ env: { CROPUP_FALLBACK: 'none.png' } }, { 'none.png': flat(7, 7, [0, 0, 0]) });
const profile = (user, size = 'w=64&h=64') => `${DNN}mode=profilepic&userId=${user}&${size}`;
const file = (id, size = '') => `${DNN}mode=securefile&fileid=${id}&${size}`;

beforeAll(async () => {
  writeFiles(server.folder, {
    'open/ann.png': await flat(100, 50, RED),
    'open/Report.DOCX': 'words',
    'open/other.docx': 'other words',
    'open/sums.xlsx': 'sums',
    'open/README': 'no extension',
    'closed/pay.xlsx': 'sums',
    'closed/bob.png': await flat(60, 60, RED),
    'ids.csv': `former_path,path
dnn-user/7,Portals/ann.png
dnn-user/8,bob.png
dnn-file/1,Portals/report.docx
dnn-file/2,Portals/other.docx
dnn-file/3,Portals/sums.xlsx
dnn-file/4,Portals/README
dnn-file/5,pay.xlsx
dnn-file/6,Portals/never-seen.docx`,
  });
  await runCropUp(['import', 'closed', '--private'], server);
  const command = ['import', 'open', '--prefix', 'Portals', '--former-paths', 'ids.csv'];
  const outcome =
    /line 9: There is no picture Portals\/never-seen.docx.\n.*1 added, 7 updated, 4 skipped, 1 failed/;
  expect((await runCropUp([...command, '--dry-run'], server)).output).toMatch(outcome);
  expect(await sizeOf(server, file(1))).toBe('7x7');
  expect((await runCropUp(command, server)).output).toMatch(outcome);
});

test('profilepic is the picture at dnn-user/<userid>, on a square unless the sides differ', async () => {
  const square = await pictureOf(server.get(profile(7)));
  expect([square.width, square.height, square.at(32, 2)]).toEqual([64, 64, [255, 255, 255, 255]]);
  expectNear(square.at(32, 32), RED);
  const tall = await pictureOf(server.get(`${DNN}userid=7&w=20&h=60`));
  expect([tall.width, tall.height]).toEqual([20, 60]);
  expectNear(tall.at(10, 1), RED);
});

test('anyone else, and a private picture, gets the same drawn avatar', async () => {
  const avatar = await server.bytes(profile(99));
  for (const user of [-1, 'nobody', 8]) expect(await server.bytes(profile(user))).toEqual(avatar);
  const { width, at } = await pictureOf(server.get(profile(99)));
  expect(width).toBe(64);
  expect(at(32, 25)).toEqual(at(32, 60));
  expect(at(32, 25)).not.toEqual(at(2, 2));
  expectNear((await pictureOf(server.api('GET', profile(8)))).at(32, 32), RED);

  const sizes = ['', 'size=xs', 'h=40', 'w=20&h=60', 'w=30&dpr=2'].map((size) =>
    sizeOf(server, profile(99, size)),
  );
  expect(await Promise.all(sizes)).toEqual(['128x128', '32x32', '40x40', '20x60', '60x60']);
  expect(await sizeOf(server, profile(99, 'w=5000&h=50'))).toBe('4096x41');
});

test('the avatar gives way to a picture at once, and names the effects that it lacks', async () => {
  const url = `${profile(12)}&invert=1`;
  const { headers } = await server.get(url);
  expect([headers.get(IGNORED), headers.get('cache-control')]).toEqual(['invert', 'public, max-age=60']);
  await server.upload('dnn-user/12', await flat(9, 9, RED));
  expect((await server.get(url)).headers.get(IGNORED)).toBeNull();
  expectNear((await pictureOf(server.get(url))).at(32, 32), [0, 255, 255]);
});

test('securefile draws an icon for each type of file that is no picture', async () => {
  const [report, other, sums, plain] = await Promise.all(
    [1, 2, 3, 4].map((id) => server.bytes(file(id, 'w=100'))),
  );
  expect(other).toEqual(report);
  expect(new Set([report, sums, plain].map((bytes) => bytes.toString('hex'))).size).toBe(3);
  const { at } = await pictureOf(server.get(file(1, 'w=100')));
  expect([at(1, 1)[3], at(40, 30), at(11, 53)]).toEqual([0, [255, 255, 255, 255], [43, 98, 184, 255]]);
  expect(await sizeOf(server, file(1))).toBe('32x32');
});

test('a private file is as missing as an unknown one, except to an editor', async () => {
  for (const id of [5, 6]) expect(await sizeOf(server, file(id))).toBe('7x7');
  const response = await server.api('GET', file(5));
  expect(response.headers.get('cache-control')).toBe('private, no-cache');
  expect(Buffer.from(await response.arrayBuffer())).toEqual(await server.bytes(file(3)));
});

test('where URLs must be signed, a drawing needs the grant that its picture would', async () => {
  const key = 'a-signing-key-for-tests';
  const strict = await startServer({
    folder: server.folder,
    env: { CROPUP_REQUIRE_SIGNED: 'on', CROPUP_SIGNING_KEYS: key },
  });
  onTestFinished(async () => void (await strict.stop()));
  for (const [url, src] of [
    [profile(99), 'dnn-user/99'],
    [file(1), 'dnn-file/1'],
  ]) {
    expect(await failure(strict.get(url))).toEqual([403, 'signature_required']);
    expect((await strict.get(`${url}&grant=${signPicture(src, { key })}`)).status).toBe(200);
  }
});
