import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from '@playwright/test';
import { listen } from '../../component/support/listen';
import { apiClient } from '../../support/client';
import { finalOf } from '../../support/finals';
import { decode, solidPicture } from '../../support/pictures';
import { TOKEN } from '../../support/server';
import { plainEnvironment } from './npm';

export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), text);
  }
}

/** For a server whose address must be known before it starts, or that takes 0 for 3000. */
export async function freePort() {
  const { url, close } = await listen();
  close();
  return new URL(url).port;
}

/** Runs a server, with `npx` unless it is a script, until `use` is done with it. */
export async function withServer(cwd, args, use, variables = {}, wrap = []) {
  const env = plainEnvironment({ PORT: '0', HOST: '127.0.0.1', CROPUP_API_TOKEN: TOKEN, ...variables });
  const [command, ...rest] = args[0].endsWith('.js')
    ? [...wrap, process.execPath, ...args]
    : ['npx', '--no', '--', ...args];
  // In a group of its own, because npx does not hand every signal on.
  const child = spawn(command, rest, { cwd, env, detached: true });
  const closed = once(child, 'close');
  let output = '';
  const url = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (chunk) => {
        const address = /http:\/\/127\.0\.0\.1:\d+/.exec((output += chunk));
        if (address) resolve(address[0]);
      });
    closed.then(() => reject(new Error(`The server did not start:\n${output}`)));
  });
  try {
    await use({ url, pid: child.pid, output: () => output, ...apiClient(url, TOKEN) });
  } finally {
    // Asked to stop, Next.js waits for as long as a browser holds a connection that it has not used yet.
    process.kill(-child.pid, args[0] === 'cropup' ? 'SIGTERM' : 'SIGKILL');
    await closed;
  }
}

/** Uses an installed `cropup serve`: an upload, a crop, a worker, a font, the pages and the element's script. */
export const expectWholeProduct = (folder, page) =>
  withServer(folder, ['cropup', 'serve'], async (server) => {
    await server.upload('a.jpg', await solidPicture(900, 600).jpeg().toBuffer());
    expect(server.output()).not.toMatch(/"level":"(warn|error)"/);
    expect(await decode(await server.bytes('/img/banner/a.jpg'))).toMatchObject({ width: 620, height: 140 });
    expect((await finalOf(server, '/img/thumb/a.jpg')).headers.get('x-rendition')).toBe('final');
    const drawing = '<svg xmlns="http://www.w3.org/2000/svg" width="80" height="40"/>';
    expect(await server.upload('b.svg', Buffer.from(drawing))).toMatchObject({ format: 'svg' });
    expect((await server.get('/api/generate/text?text=Hello')).status).toBe(200);
    expect(existsSync(path.join(folder, 'data', 'cropup.db'))).toBe(true);

    await page.goto(`${server.url}/demo?src=a.jpg`);
    await expect(
      page.getByRole('region', { name: 'A box of any shape' }).locator('img').first(),
    ).toHaveAttribute('style', /translate/);
    await expect(page.locator('cropup-image img')).toBeAttached();
    await expect(page.getByRole('heading', { level: 1 })).toHaveCSS('font-family', /Georgia/);
  });
