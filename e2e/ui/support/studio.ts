import { test as base, expect } from '@playwright/test';
import { positionPicture } from '../../support/pictures';
import { startServer } from '../../support/server';

export { expect };

export const ADMIN = { name: 'First admin', email: 'admin@example.com', password: 'a long first password' };
export const EDITOR = {
  name: 'Second editor',
  email: 'editor@example.com',
  password: 'another long password',
};

async function signUpAdmin(server, playwright) {
  const client = await playwright.request.newContext({ baseURL: server.url });
  const token = server.setupLink().split('=')[1];
  await expect(await client.post('/api/setup', { data: { ...ADMIN, token } })).toBeOK();
  return client.storageState().finally(() => client.dispose());
}

/**
 * A `test` for one spec file, which gets a server of its own, from `start` if that is given. Its pages are signed in
 * as the admin, unless `signedIn` is false, and fail the test if they throw.
 */
export function withServer({ signedIn = true, start = startServer, ...options } = {}) {
  // Not fixtures of the worker, for each set of which Playwright starts another worker and browser.
  let starting, signingUp;
  base.afterAll(async () => {
    const started = starting;
    starting = signingUp = undefined;
    await (await started)?.dispose();
  });
  return base.extend({
    server: async ({ browserName: _browserName }, use) => use(await (starting ??= start(options))),
    adminState: async ({ server, playwright }, use) =>
      use(signedIn ? await (signingUp ??= signUpAdmin(server, playwright)) : undefined),
    baseURL: ({ server }, use) => use(server.url),
    storageState: ({ adminState }, use) => use(adminState),
    async page({ page }, use) {
      const errors = [];
      page.on('pageerror', (error) => errors.push(error.message));
      await use(page);
      expect(errors).toEqual([]);
    },
  });
}

/** Waits until the page's controls work. */
export const ready = (page) => expect(page.locator('main[aria-busy=false]')).toBeVisible();

export async function open(page, url) {
  await page.goto(url);
  await ready(page);
}

export const button = (scope, name) => scope.getByRole('button', { name, exact: true });
export const region = (page, name) => page.getByRole('region', { name, exact: true });
export const field = (scope, label) => scope.getByLabel(label, { exact: true });
/** Next.js keeps an alert of its own on every page, to announce routes. */
export const alertIn = (scope) => scope.locator('p[role=alert]');

export async function fillIn(scope, values) {
  for (const [label, value] of Object.entries(values)) await field(scope, label).fill(value);
}

export async function signIn(page, { email, password }) {
  await expect(button(page, 'Sign in')).toBeEnabled();
  await fillIn(page, { Email: email, Password: password });
  await button(page, 'Sign in').click();
}

export const photo = (width = 1200, height = 800) =>
  positionPicture(width, height).jpeg({ quality: 95 }).toBuffer();

export const asFile = (name, buffer) => ({ name, buffer, mimeType: 'application/octet-stream' });

export async function pickFiles(page, buttonName, files) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, buttonName).click()]);
  await chooser.setFiles(files);
}
