import { get } from 'node:http';
import sharp from 'sharp';
import { expect, onTestFinished, test } from 'vitest';
import { drawing, person } from '../../lib/suggest/testing/pictures';
import { writeFiles } from '../moving/support';
import { PASSWORD, browserOf, cookieOf } from '../support/accounts';
import { apiClient } from '../support/client';
import { filesUnder } from '../support/files';
import { BROWSER, finalOf, stageOf } from '../support/finals';
import { difference } from '../support/pictures';
import { startServer } from '../support/server';

/** Takes away all that the harness sets, apart from the port. */
const DEFAULTS = {
  MALLOC_ARENA_MAX: undefined,
  CROPUP_API_TOKEN: undefined,
  CROPUP_SUGGEST: undefined,
  CROPUP_REFINE: undefined,
};
/** The detector and the finals yield to all other work on the machine. */
const PATIENT = { timeout: 120_000, interval: 200 };

const portraitAt = (place) =>
  sharp(drawing(person(place)))
    .jpeg()
    .toBuffer();
const near = ({ x, y }) => ({ x: expect.closeTo(x, 1), y: expect.closeTo(y, 1) });
const bytesOf = async (response) => Buffer.from(await response.arrayBuffer());

/** The distinct answers on connections of their own, which spread over the workers. */
async function answersTo(url) {
  const ask = () =>
    new Promise((resolve, reject) =>
      get(url, { agent: false, headers: BROWSER }, (response) =>
        resolve(response.resume().headers.etag ?? response.statusCode),
      ).on('error', reject),
    );
  return [...new Set(await Promise.all(Array.from({ length: 6 }, ask)))];
}

/** Follows the link that the first start prints, and gives an API token of that admin's. */
async function becomeAdmin(server) {
  const link = server.setupLink();
  expect(await (await server.get(link)).text()).toContain('type="password"');
  const admin = { name: 'Admin', email: 'admin@example.com', password: PASSWORD, token: link.split('=')[1] };
  const cookie = cookieOf(await browserOf(server)('POST', '/api/setup', admin));
  const answer = await browserOf(server, cookie)('POST', '/api/tokens', { name: 'Site' });
  return { cookie, token: (await answer.json()).token };
}

async function expectDraftThenFinal(server, route) {
  const draft = await server.get(route, BROWSER);
  expect([stageOf(draft), draft.headers.get('content-type')]).toEqual(['draft', 'image/webp']);
  const final = await finalOf(server, route);
  expect(stageOf(final)).toBe('final');
  const [bytes, etag] = [await bytesOf(final), final.headers.get('etag')];
  expect(await difference(await bytesOf(draft), bytes)).toBeLessThan(3);
  expect(await answersTo(server.url + route)).toEqual([etag]);
  return { bytes, etag };
}

test.each([
  ['one worker', []],
  ['two workers', ['--workers', '2']],
])('with all defaults, the main flow works on %s', { timeout: 400_000 }, async (_name, args) => {
  let server = await startServer({ args, env: DEFAULTS });
  onTestFinished(() => server.dispose());
  const { cookie, token } = await becomeAdmin(server);
  let site = apiClient(server.url, token);

  const [right, left] = [
    { x: 0.85, y: 0.25 },
    { x: 0.2, y: 0.3 },
  ];
  const { id } = await site.upload('team/ada.jpg', await portraitAt(right));
  const record = () => site.json(`/api/images/${id}`);
  await expect.poll(record, PATIENT).toMatchObject({ focusSource: 'faces', focus: near(right) });

  const windowOf = async () => (await site.json('/api/info?src=team/ada.jpg&args=120x240')).crop;
  await expect.poll(async () => (await windowOf()).x).toBeGreaterThan(600);
  const [suggested] = await answersTo(`${server.url}/img/100x200/team/ada.jpg?format=png`);
  const edited = await site.patch(id, { focus: { x: 0.7, y: 0.3 }, area: null, alt: 'Ada' });
  await expect
    .poll(() => answersTo(`${server.url}/img/100x200/team/ada.jpg?format=png`))
    .not.toContain(suggested);
  expect(await windowOf()).toMatchObject({ x: 640, width: 400 });

  const route = '/img/120x240/team/ada.jpg';
  const final = await expectDraftThenFinal(server, route);

  const before = server;
  expect(await before.stop()).toBe(0);
  writeFiles(before.folder, { 'public/bo.jpg': await portraitAt(left) });
  server = await startServer({ folder: before.folder, args: ['public', ...args], env: DEFAULTS });
  site = apiClient(server.url, token);
  expect(server.setupLink()).toBeUndefined();
  expect((await browserOf(server, cookie)('GET', '/api/session')).status).toBe(200);
  expect(await record()).toEqual(edited);
  expect(await answersTo(server.url + route)).toEqual([final.etag]);
  expect(await site.bytes(route, BROWSER)).toEqual(final.bytes);

  // Before anything of the served folder is cropped, so that no file may be left at all.
  const kinds = ['originals', 'levels', 'cache'];
  const kindsStored = () => kinds.filter((name) => filesUnder(server.dataDir, name).length > 0);
  expect(kindsStored()).toEqual(kinds);
  expect((await site.api('DELETE', `/api/images/${id}`)).status).toBe(204);
  await expect.poll(() => answersTo(server.url + route)).toEqual([404]);
  expect((await site.api('DELETE', `/api/trash/${id}`)).status).toBe(204);
  expect((await site.api('GET', `/api/images/${id}`)).status).toBe(404);
  await expect.poll(kindsStored, PATIENT).toEqual([]);

  await expect
    .poll(async () => (await site.json('/api/images')).items, PATIENT)
    .toMatchObject([{ path: 'bo.jpg', focusSource: 'faces', focus: near(left) }]);
  await expect.poll(() => answersTo(`${server.url}/img/100x200/bo.jpg?format=png`)).toHaveLength(1);
  await expectDraftThenFinal(server, '/img/120x240/bo.jpg');

  expect(await server.stop()).toBe(0);
  expect(before.output() + server.output()).not.toMatch(/"level":"(warn|error)"/);
});
