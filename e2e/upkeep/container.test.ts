import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { startServer } from '../support/server';

test("the container's health check passes only while the server answers", async () => {
  const server = await startServer({ env: { CROPUP_PUBLIC_URL: 'https://example.com/pictures' } });
  onTestFinished(server.dispose);
  const check = () =>
    promisify(execFile)(process.execPath, ['deploy/healthcheck.mjs'], {
      env: { PORT: new URL(server.url).port },
    });
  expect(JSON.parse((await check()).stdout)).toEqual({ status: 'ok' });
  await server.stop();
  await expect(check()).rejects.toMatchObject({ code: 1, stdout: expect.stringContaining('ECONNREFUSED') });
});
