import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { findProgram } from '../../scripts/lib/systemPrograms.mjs';
import { addAndSignIn, browserOf } from '../support/accounts';
import { apiClient } from '../support/client';
import { daemon, freePort } from '../support/daemon';
import { BROWSER, finalOf, startRefining } from '../support/finals';
import { needsProgram } from '../support/needs';
import { photoLike, solidPicture } from '../support/pictures';
import { TOKEN, scratchFolder, startServer } from '../support/server';

async function nginxBefore(server) {
  const [folder, port] = [scratchFolder(), await freePort()];
  // Started as root, its workers run as nobody.
  chmodSync(folder, 0o755);
  const site = readFileSync('deploy/nginx.conf', 'utf8')
    .replace('/var/cache/nginx-cropup', path.join(folder, 'cache'))
    .replace('127.0.0.1:3000', new URL(server.url).host)
    .replace('listen 80', `listen 127.0.0.1:${port}`);
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']
    .map((name) => `${name}_temp_path ${name};`)
    .join('');
  writeFileSync(
    path.join(folder, 'nginx.conf'),
    `daemon off; pid pid; error_log stderr notice; events {} http { access_log off; ${temporary}\n${site} }`,
  );
  const nginx = daemon(findProgram('nginx'), ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr'], {
    ready: /start worker process /,
    stopSignal: 'SIGTERM',
  });
  await nginx.start();
  onTestFinished(() => nginx.stop().then(() => rmSync(folder, { recursive: true })));
  const url = `http://127.0.0.1:${port}`;
  return { url, ...apiClient(url, TOKEN) };
}

test('the nginx example caches each format apart, and nothing private', needsProgram('nginx'), async () => {
  const server = await startServer();
  onTestFinished(() => server.dispose());
  const proxy = await nginxBefore(server);
  const picture = Buffer.concat([await solidPicture(400, 400).png().toBuffer()], 3e6);
  await proxy.upload('a%20b c.png', picture);
  const seen = async (accept) => {
    const { headers } = await proxy.get('/img/thumb/a%2520b%20c.png', { accept });
    return ['content-type', 'vary', 'x-proxy-cache'].map((name) => headers.get(name)).join(' ');
  };
  expect(await seen('image/webp,*/*')).toBe('image/webp Accept MISS');
  expect(await seen('image/png,image/*')).toBe('image/jpeg Accept MISS');
  expect(await seen('image/webp,image/png;q=0.8')).toBe('image/webp Accept HIT');
  expect(await seen('*/*')).toBe('image/jpeg Accept HIT');

  const { id } = await proxy.upload('private.png', picture);
  const editor = browserOf(proxy, (await addAndSignIn(proxy, 'editor@example.com')).cookie);
  expect((await editor('PATCH', `/api/images/${id}`, { private: true }, { origin: proxy.url })).status).toBe(
    200,
  );
  expect((await editor('GET', '/img/thumb/private.png')).status).toBe(200);
  expect((await proxy.get('/img/thumb/private.png')).status).toBe(404);
});

test('behind the nginx example, a final takes the place of its draft', needsProgram('nginx'), async () => {
  const server = await startRefining({ env: { CROPUP_MAX_AGE: '1' } });
  onTestFinished(() => server.dispose());
  const proxy = await nginxBefore(server);
  const { revision } = await proxy.upload('a.jpg', await photoLike(400, 300).jpeg().toBuffer());
  const route = `/img/200x150/a.jpg?v=${revision}`;
  await finalOf(proxy, route);
  const seen = async (sent) => {
    const { headers } = await proxy.get(route, sent);
    return ['content-type', 'x-proxy-cache'].map((name) => headers.get(name)).join(' ');
  };
  expect([await seen(BROWSER), await seen({ accept: 'image/webp' })]).toEqual([
    'image/avif HIT',
    'image/webp MISS',
  ]);
});

test('the example’s cache is in a folder that every Linux has', () => {
  // nginx makes only the last part of the path.
  expect(
    path.posix.dirname(/proxy_cache_path (\S+)/.exec(readFileSync('deploy/nginx.conf', 'utf8'))[1]),
  ).toBe('/var/cache');
});

test('idle connections are kept for as long as the setting says', async () => {
  const server = await startServer({ env: { CROPUP_KEEP_ALIVE_SECONDS: '620' } });
  onTestFinished(() => server.dispose());
  expect((await server.get('/api/health/live')).headers.get('keep-alive')).toBe('timeout=620');
});
