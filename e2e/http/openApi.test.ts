import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Validator } from '@seriousme/openapi-schema-validator';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { SAMPLES } from '../../lib/actions/samples/addSamples';
import { EFFECT_PARAMETERS } from '../../lib/urls/effects/readEffects';
import { listen } from '../component/support/listen';
import { PASSWORD, cookieOf } from '../support/accounts';
import { positionPicture } from '../support/pictures';
import { TOKEN, scratchFolder, startServer } from '../support/server';
import { SECRET } from '../webhooks/support';
import { describedApi } from './support/describedApi';

const HERO = {
  alias: 'hero',
  width: 300,
  height: 100,
  keepClear: { x: 0, y: 0, width: 0.3, height: 1 },
  effects: { blur: 1 },
};
const AREA = { x: 0.1, y: 0.1, width: 0.5, height: 0.5 };

let server, receiver, document, api, picture;
beforeAll(async () => {
  receiver = await listen((_request, response) => response.writeHead(500).end());
  picture = await positionPicture(600, 400).jpeg().toBuffer();
  const folder = scratchFolder();
  mkdirSync(path.join(folder, 'site'));
  writeFileSync(path.join(folder, 'site/found.jpg'), picture);
  server = await startServer({
    folder,
    env: {
      CROPUP_CAPTCHA: 'on',
      CROPUP_SUGGEST: 'metadata',
      CROPUP_SOURCES: 'site=./site',
      CROPUP_WEBHOOK_URL: receiver.url,
      CROPUP_WEBHOOK_SECRET: SECRET,
    },
    config: { aliases: [HERO] },
  });
  document = await (await server.get('/api/openapi.json')).json();
  api = describedApi(server.url, document, TOKEN);
});
afterAll(() => server.dispose().then(receiver.close));

function form(fields) {
  const data = new FormData();
  for (const [name, value] of Object.entries({ file: new File([picture], 'a.jpg'), ...fields }))
    data.set(name, value);
  return data;
}

async function callTwice(id, given = {}) {
  const { response } = await api.call(id, 200, given);
  await api.call(id, 304, {
    ...given,
    headers: { authorization: `Bearer ${TOKEN}`, 'if-none-match': response.headers.get('etag') },
  });
}

async function usePictures({ call } = api) {
  const { id } = (await call('uploadImage', 201, { body: form({ alt: 'A' }) })).json;
  await call('uploadImage', 200, { body: form({ onConflict: 'replace' }) });
  expect((await call('uploadImage', 409, { body: form({}) })).json.error.current.id).toBe(id);
  await call('suggestFocus', 200, { id });
  const edits = { area: AREA, overrides: { hero: AREA }, keepWhole: true, fill: '#102030', maxAge: 5 };
  await call('editImage', 200, { id, body: edits });
  await call('editImage', 412, { id, body: { alt: 'B' }, 'If-Match': '"1"' });
  for (const each of ['getImage', 'suggestFill', 'downloadOriginal']) await call(each, 200, { id });
  await call('getInfo', 200, { id, args: 'hero' });
  await callTwice('getPicture', { src: 'a.jpg', args: '90x60', format: 'webp', greyscale: true });
  await callTwice('getPreview', { id, args: 'hero' });
  await call('signUrl', 200, { body: { url: '/api/img?src=a.jpg', expiresIn: 60 } });
  await call('downloadCrops', 200, { id });
  await call('downloadCrop', 200, { id, alias: 'hero' });
  await call('changeImages', 200, { body: { ids: [id, 'gone'], action: 'move', folder: 'one' } });
  await call('moveFolder', 200, { body: { from: 'one', to: 'two' } });
  for (const each of ['listFolders', 'countImages', 'emptyTrash']) await call(each, 200);
  await call('replaceOriginal', 200, { id, body: await positionPicture(500, 400).png().toBuffer() });
  await call('restoreSave', 200, { id, version: '1' });
  await call('trashImage', 204, { id });
  await call('listImages', 200, { filter: 'trash' });
  await call('restoreImage', 200, { id, body: { path: 'b.jpg' } });
  await call('listSaves', 200, { id });
  await call('trashImage', 204, { id });
  await call('eraseImage', 204, { id });
  await call('getImage', 404, { id });
  // Drawing the samples is slow, and only those that are missing are drawn.
  for (const { path } of SAMPLES) await server.upload(path, picture);
  await call('addSamples', 200);
  await call('listImages', 200, { limit: 2 });
}

async function useAccounts({ call } = api) {
  const admin = { email: 'admin@example.com', password: PASSWORD };
  await call('setUp', 201, { body: { ...admin, name: 'Admin', token: server.setupLink().split('=')[1] } });
  const session = async (...given) => ({ cookie: cookieOf((await call(...given)).response) });
  let headers = await session('signIn', 200, { body: admin });
  expect(headers.cookie.split('=')[0]).toBe(document.components.securitySchemes.session.name);
  await call('getSession', 200, { headers });
  headers = await session('changePassword', 200, {
    headers,
    body: { currentPassword: PASSWORD, password: `${PASSWORD}!` },
  });
  await call('signOut', 204, { headers });

  const user = (await call('addUser', 201, { body: { ...admin, name: 'B', email: 'b@example.com' } })).json;
  await call('changeUser', 200, { id: user.id, body: { role: 'admin' } });
  await call('listUsers', 200);
  await call('removeUser', 204, { id: user.id });
  const token = (await call('createToken', 201, { body: { name: 'CMS' } })).json;
  await call('listTokens', 200);
  await call('revokeToken', 204, { id: token.id });
}

async function useSources({ call } = api) {
  const { id } = (await call('getInfo', 200, { src: 'site/found.jpg' })).json;
  expect((await call('getImage', 200, { id })).json.source).toBe('site');
  await call('listSaves', 200, { id });
  await call('scanSources', 202, { body: { name: 'site' } });
  expect((await call('listSources', 200)).json.items).toHaveLength(1);
}

async function useWebhooks({ call } = api) {
  await expect.poll(async () => (await server.json('/api/webhooks')).items).not.toEqual([]);
  await call('getWebhookStatus', 200);
  for (const id of ['retryWebhooks', 'discardWebhookFailures']) await call(id, 204);
}

async function useTheRest({ call } = api) {
  for (const id of ['getConfig', 'getHealth', 'getReadiness', 'getLiveness', 'getMetrics', 'getOpenApi'])
    await call(id, 200);
  for (const id of ['getElementScript', 'getPickerScript']) await callTwice(id);
  await callTwice('generate', { name: 'text', text: 'Hello', encoding: 'base64' });
  await call('generateFromBody', 200, {
    name: 'drawing',
    body: { width: 9, height: 9, shapes: [{ type: 'rectangle', x: 1, y: 1, width: 4, height: 4 }] },
  });
  const { token } = (await call('generate', 200, { name: 'captcha' })).json;
  await call('verifyCaptcha', 200, { body: { token, answer: '' } });
}

test('the document is valid OpenAPI 3.1', async () => {
  expect(await new Validator().validate(document)).toEqual({ valid: true });
  expect(new Set(api.operations.map(({ operationId }) => operationId)).size).toBe(api.operations.length);
});

test('every answer that it lists can be had, and matches it', async () => {
  await usePictures();
  await useAccounts();
  await useSources();
  await useWebhooks();
  await useTheRest();
  expect([...api.unseen]).toEqual([]);
});

test('it needs credentials exactly where it says so', async () => {
  for (const { path, method, security } of api.operations) {
    const { status } = await fetch(server.url + path.replace(/\{\w+\}/g, '1'), {
      method: method.toUpperCase(),
    });
    const isOpen = security.length === 0 || security.some((each) => Object.keys(each).length === 0);
    expect(status === 401, `${method} ${path}`).toBe(!isOpen);
  }
});

test('what it rules out, the server refuses', async () => {
  const { id } = await server.upload('limits.jpg', picture);
  const { parameters } = document.paths['/api/img'].get;
  expect(parameters.map(({ name }) => name)).toEqual(expect.arrayContaining([...EFFECT_PARAMETERS]));
  for (const { name, schema } of parameters.filter((each) => each.schema.maximum || each.schema.enum)) {
    const beyond = schema.enum ? 'other' : schema.maximum + 1;
    expect((await server.get(`/api/img?id=${id}&${name}=${beyond}`)).status, name).toBe(400);
  }
  const { schema } = document.paths['/api/images/{id}'].patch.requestBody.content['application/json'];
  for (const body of [{ focus: { x: 2, y: 0 } }, { colour: 'red' }, { fill: 'red' }]) {
    expect(api.problems(schema, body)).not.toEqual([]);
    await api.call('editImage', 400, { id, body });
  }
});
