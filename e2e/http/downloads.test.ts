import { expect, test } from 'vitest';
import { FIFTEEN_ALIASES } from '../support/aliases';
import { failure } from '../support/client';
import { positionPicture } from '../support/pictures';
import { useServer } from '../support/setups';
import { readZip } from '../support/zip';

const MARKED = { alias: 'marked', width: 50, height: 50, format: 'png', effects: { watermark: 'logo.png' } };
const server = useServer({ config: { aliases: [...FIFTEEN_ALIASES, MARKED] } });

const photo = () => positionPicture(1400, 900).jpeg().toBuffer();
const bytesOf = async (response) => Buffer.from(await response.arrayBuffer());

test('a zip is whole or refused, and holds every alias as sites get it', async () => {
  const { id } = await server.upload('shoot/Größe: "1".jpeg', await photo(), {
    focus: { x: 0.9, y: 0.1 },
    rotation: 90,
  });
  const download = () =>
    server.api('GET', `/api/images/${id}/crops.zip`, undefined, { accept: 'image/webp' });
  expect(await failure(download())).toEqual([404, 'not_found']);

  await server.upload('logo.png', await positionPicture(20, 20).png().toBuffer());
  const response = await download();
  expect(response.headers.get('content-type')).toBe('application/zip');
  expect(response.headers.get('content-disposition')).toMatch(/^attachment;.*Gr%C3%B6.*-crops\.zip$/);
  const files = readZip(await bytesOf(response));
  const nameOf = ({ alias, format = 'jpg' }) => `Größe_ _1_-${alias}.${format}`;
  expect([...files.keys()]).toEqual([...FIFTEEN_ALIASES, MARKED].map(nameOf));
  for (const each of [...FIFTEEN_ALIASES, MARKED])
    expect(
      files.get(nameOf(each)).equals(await server.bytes(`/api/img?id=${id}&args=${each.alias}`)),
      each.alias,
    ).toBe(true);
});

test('the crops of a picture with a very long name have names of their own', async () => {
  const { id } = await server.upload(`${'写'.repeat(70)}.jpg`, await photo());
  expect(readZip(await bytesOf(await server.api('GET', `/api/images/${id}/crops.zip`))).size).toBe(16);
});

test('one crop comes as a file, and only to editors', async () => {
  const { id } = await server.upload('private.jpg', await photo(), { private: true });
  const response = await server.api('GET', `/api/images/${id}/crops/banner?format=webp`);
  expect(response.headers.get('content-disposition')).toContain('attachment; filename="private-banner.webp"');
  expect((await bytesOf(response)).toString('latin1', 8, 12)).toBe('WEBP');
  expect(await failure(server.api('GET', `/api/images/${id}/crops/poster`))).toEqual([400, 'unknown_alias']);
  for (const route of ['crops.zip', 'crops/banner'])
    expect(await failure(server.get(`/api/images/${id}/${route}`))).toEqual([401, 'unauthorized']);
});
