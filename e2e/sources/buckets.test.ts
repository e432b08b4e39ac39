import { expect, test } from 'vitest';
import { SIDECAR, jpeg } from '../moving/support';
import { failure } from '../support/client';
import { AWS_TEST_ENV } from '../support/s3';
import { runCropUp, scratchFolder } from '../support/server';
import { strictBucket } from './strictBucket';
import { serve, urlOf } from './support';

async function serveBucket({ url }, env = {}) {
  const server = await serve({
    env: {
      ...AWS_TEST_ENV,
      CROPUP_S3_ENDPOINT: url,
      CROPUP_SOURCES: 'cms=s3://pictures',
      CROPUP_SOURCE_CHECK_SECONDS: '1',
      CROPUP_SOURCE_SCAN_SECONDS: '3600',
      ...env,
    },
  });
  await server.settled();
  return server;
}

test.each([
  [301, 'us-east-1'],
  [400, 'us-east-1'],
  [301, undefined],
])(
  'a bucket that names its region with a %i is asked there from then on (AWS_REGION=%s)',
  async (wrongRegion, AWS_REGION) => {
    const objects = { 'a.jpg': await jpeg(900) };
    const bucket = await strictBucket(objects, { region: 'eu-north-1', wrongRegion });
    const server = await serveBucket(bucket, { AWS_REGION });
    objects['b.jpg'] = await jpeg(910);
    expect([await server.widthOf('cms/a.jpg'), await server.widthOf('cms/b.jpg')]).toEqual([900, 910]);
    expect(bucket.statuses.filter((status) => status === wrongRegion)).toHaveLength(1);
  },
);

test('a key that is refused is named as the cause', async () => {
  const server = await serveBucket(await strictBucket({}, { keyId: 'ANOTHER' }));
  const response = await server.get(urlOf('cms/a.jpg'));
  expect([response.status, (await response.json()).error.message]).toEqual([
    503,
    expect.stringContaining('HTTP 403: check its key'),
  ]);
  expect((await server.status()).error).toContain('InvalidAccessKeyId');
});

test('a bucket has an endpoint, a region and a key of its own, which editors do not get to see', async () => {
  const shared = await strictBucket({ 'a.jpg': await jpeg(900) });
  const own = await strictBucket({ 'a.jpg': await jpeg(910) }, { keyId: 'OWN-KEY', region: 'auto' });
  const server = await serveBucket(shared, {
    CROPUP_SOURCES: 'cms=s3://pictures,old-shop=s3://pictures',
    CROPUP_SOURCE_OLD_SHOP_ENDPOINT: own.url,
    CROPUP_SOURCE_OLD_SHOP_REGION: 'auto',
    CROPUP_SOURCE_OLD_SHOP_ACCESS_KEY_ID: 'OWN-KEY',
    CROPUP_SOURCE_OLD_SHOP_SECRET_ACCESS_KEY: 'OWN-SECRET',
  });
  expect([await server.widthOf('cms/a.jpg'), await server.widthOf('old-shop/a.jpg')]).toEqual([900, 910]);
  expect(own.statuses).not.toContain(301);
  expect(JSON.stringify(await server.json('/api/sources')) + server.output()).not.toMatch(
    /OWN-|not settings/,
  );

  const env = { CROPUP_SOURCES: 'cms=s3://pictures', CROPUP_SOURCE_CMS_ACCESS_KEY_ID: 'OWN-KEY' };
  expect(await runCropUp(['serve'], { folder: scratchFolder(), env })).toEqual({
    code: 1,
    output: expect.stringContaining('and CROPUP_SOURCE_CMS_SECRET_ACCESS_KEY'),
  });
});

test('a key with a leading or doubled slash is one picture, at a path with single slashes', async () => {
  const objects = {
    '/a.jpg': await jpeg(900),
    'team//b.jpg': await jpeg(910),
    '/.hidden/c.jpg': await jpeg(920),
  };
  objects['team//b.jpg.crop.json'] = Buffer.from(JSON.stringify(SIDECAR));
  const server = await serveBucket(await strictBucket(objects), { CROPUP_LOCAL_COPY_MB: '0' });
  const widths = (...names) => Promise.all(names.map((name) => server.widthOf(`cms/${name}`)));
  expect(await widths('a.jpg', '/a.jpg', 'team/b.jpg', 'team//b.jpg')).toEqual([900, 900, 910, 910]);
  expect(await widths('//a.jpg', '/.hidden/c.jpg')).toEqual([404, 404]);
  const { id, focus } = await server.recordOf('cms/team/b.jpg');
  expect(focus.x).toBeCloseTo(300 / 910);
  await server.patch(id, { private: true });
  expect(await widths('team/b.jpg', 'team//b.jpg')).toEqual([404, 404]);

  objects['new//d.jpg'] = await jpeg(930);
  expect(await widths('new//d.jpg')).toEqual([930]);
  expect(await server.scan()).toMatchObject({ pictures: 3, missing: 0, scan: { filesRead: 0 } });
});

test('of two keys that differ only in slashes, the plain one is served and the other refused', async () => {
  const server = await serveBucket(
    await strictBucket({ '/a.jpg': await jpeg(900), 'a.jpg': await jpeg(910) }),
  );
  await server.scan();
  expect(await server.widthOf('cms/a.jpg')).toBe(910);
  expect(await failure(server.get(urlOf('cms//a.jpg')))).toEqual([409, 'name_conflict']);
  expect((await server.recordOf('cms/a.jpg')).version).toBe(1);
});
