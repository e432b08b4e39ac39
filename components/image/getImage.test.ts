import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { listen } from '../../e2e/component/support/listen';
import { getConfig, getImage, tryGetImage } from './getImage';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

async function serverThat(handle) {
  const server = await listen((_request, response) => handle(response));
  onTestFinished(server.close);
  return server.url;
}

test('a server that hangs is given up by default', async () => {
  const baseUrl = await serverThat(() => {});
  await expect(getImage('a.jpg', { baseUrl })).rejects.toThrow('CropUp gave no answer in 3000 ms.');
});

test('the caller’s own signal still counts', async () => {
  const baseUrl = await serverThat(() => {});
  const init = { signal: AbortSignal.abort(new Error('Mine')) };
  await expect(getConfig({ baseUrl, init, timeoutMs: Infinity })).rejects.toThrow('Mine');
});

test.each([
  ['hangs', () => {}, 'no answer', 50],
  ['stops halfway', (response) => response.write('{'), 'no answer', 50],
  ['drops the connection', (response) => response.destroy(), 'fetch failed', Infinity],
  ['fails', (response) => response.writeHead(502).end('Bad gateway'), 'answered 502', Infinity],
  ['is some other site', (response) => response.end('<html>'), 'JSON', Infinity],
])('where the server %s, getImage throws and tryGetImage warns', async (_name, handle, reason, timeoutMs) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const options = { baseUrl: await serverThat(handle), timeoutMs };
  await expect(getImage('a.jpg', options)).rejects.toThrow(reason);
  expect(await tryGetImage('a.jpg', options)).toBeUndefined();
  expect(warn.mock.calls).toEqual([[expect.stringMatching(`"a.jpg".*${reason}`)]]);
});

test('tryGetImage does not hide that no server is named', async () => {
  vi.stubEnv('__NEXT_ROUTER_BASEPATH', '/shop');
  await expect(tryGetImage('a.jpg')).rejects.toThrow('NEXT_PUBLIC_CROPUP_URL');
});
