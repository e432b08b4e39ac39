import { expectAccessible } from './support/axe';
import {
  ADMIN,
  EDITOR,
  alertIn,
  button,
  expect,
  field,
  fillIn,
  open,
  ready,
  region,
  signIn,
  withServer,
} from './support/studio';

const test = withServer({ signedIn: false });
test.describe.configure({ mode: 'serial' });

async function signInAt(page, url, account) {
  await page.goto(url);
  await signIn(page, account);
  await ready(page);
}

test('only the printed link creates the first admin, and only once', async ({ page, server }) => {
  for (const url of ['/', '/setup?token=wrong']) {
    await page.goto(url);
    await expect(page.getByRole('heading')).toHaveText('Open the setup link');
  }
  await page.goto(server.setupLink());
  await expect(button(page, 'Create account')).toBeEnabled();
  await expectAccessible(page);
  await fillIn(page, { Name: ADMIN.name, Email: ADMIN.email, Password: ADMIN.password });
  await button(page, 'Create account').click();
  await ready(page);

  await button(page, 'Sign out').click();
  await expect(page).toHaveURL('/login');
  await page.goto(server.setupLink());
  await expect(page).toHaveURL('/login');
  await expectAccessible(page);
});

test('signing in names a wrong password, then leads to the page that was asked for', async ({ page }) => {
  await page.goto('/?filter=trash');
  await signIn(page, { ...ADMIN, password: 'not the password' });
  await expect(alertIn(page)).toHaveText('The email address or the password is wrong.');
  await signIn(page, ADMIN);
  await expect(page).toHaveURL('/?filter=trash');

  for (const next of [
    '//elsewhere.invalid/',
    '/\\elsewhere.invalid',
    '/.//elsewhere.invalid',
    'javascript:0',
  ]) {
    const answer = await page.request.get('/login', { params: { next }, maxRedirects: 0 });
    expect(answer.headers().location).toBe('/');
  }
});

test('an admin adds an editor, who cannot administer and can change their password', async ({ page }) => {
  await signInAt(page, '/admin', ADMIN);
  await button(page, 'Add a person').click();
  await fillIn(page, { Name: EDITOR.name, Email: ADMIN.email, Password: 'a password to change' });
  await button(page, 'Add').click();
  await expect(alertIn(page)).toContainText(ADMIN.email);
  await field(page, 'Email').fill(EDITOR.email);
  await button(page, 'Add').click();
  await expect(region(page, 'People')).toContainText(EDITOR.email);
  await button(page, 'Sign out').click();
  await expect(page).toHaveURL('/login');

  await signInAt(page, '/admin', { ...EDITOR, password: 'a password to change' });
  await expect(page.getByText('Only an admin can')).toBeVisible();
  await expect(page.getByRole('link', { name: 'Admin' })).toHaveCount(0);

  await open(page, '/account');
  await fillIn(page, { 'Current password': 'a password to change', 'New password': EDITOR.password });
  await button(page, 'Change password').click();
  await expect(page.getByText('Your password is changed.')).toBeVisible();
  await page.context().clearCookies();
  await signInAt(page, '/', EDITOR);
});

test('an admin resets a password, changes a role and removes a person', async ({ page, request }) => {
  const signInStatus = async (password) =>
    (await request.post('/api/session', { data: { email: EDITOR.email, password } })).status();
  await signInAt(page, '/admin', ADMIN);

  await button(page, `Edit ${ADMIN.name}`).click();
  await field(page, 'Role').selectOption('Editor');
  await button(page, 'Save').click();
  await expect(alertIn(page)).toContainText('only admin');
  await button(page, 'Cancel').click();

  await button(page, `Edit ${EDITOR.name}`).click();
  await field(page, 'Role').selectOption('Admin');
  await button(page, 'Save').click();
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expect(page.getByRole('listitem').filter({ hasText: EDITOR.email })).toContainText('Admin');

  await button(page, `Reset password of ${EDITOR.name}`).click();
  await field(page, 'New password').fill('set by the admin');
  await button(page, 'Reset password').click();
  await expect(page.getByText('has a new password')).toBeVisible();
  expect([await signInStatus(EDITOR.password), await signInStatus('set by the admin')]).toEqual([401, 200]);

  await button(page, `Remove ${EDITOR.name}`).click();
  await button(page, 'Remove').click();
  await expect(region(page, 'People')).not.toContainText(EDITOR.email);
  expect(await signInStatus('set by the admin')).toBe(401);
});

test('a token is shown once, and works until it is revoked', async ({ page, server }) => {
  await signInAt(page, '/admin', ADMIN);
  await button(page, 'Create a token').click();
  await field(page, 'Name').fill('Deploy');
  await button(page, 'Create').click();
  const token = await field(page, 'Token').inputValue();
  const listStatus = async () =>
    (await server.get('/api/images', { authorization: `Bearer ${token}` })).status;
  expect(await listStatus()).toBe(200);

  await button(page, 'Done').click();
  await button(page, 'Revoke Deploy').click();
  expect(await page.content()).not.toContain(token);
  await button(page, 'Revoke').click();
  await expect(page.getByText('There are no tokens.')).toBeVisible();
  expect(await listStatus()).toBe(401);
});

test('pages cannot be framed by other sites, and tell them no address', async ({ server }) => {
  const { headers } = await server.get('/login');
  expect(headers.get('content-security-policy')).toContain("frame-ancestors 'self'");
  expect(headers.get('referrer-policy')).toBe('same-origin');
});
