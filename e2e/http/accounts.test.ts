import { expect, test } from 'vitest';
import { PASSWORD, addAndSignIn, browserOf, cookieOf, signIn } from '../support/accounts';
import { apiClient, failure } from '../support/client';
import { solidPicture } from '../support/pictures';
import { runCropUp } from '../support/server';
import { onBothSetups } from '../support/setups';

onBothSetups((server) => {
  let admin;

  test('the printed link makes the first admin, once', async () => {
    const token = server.setupLink().split('=')[1];
    const setUp = (email, given = token) =>
      browserOf(server)('POST', '/api/setup', { token: given, name: 'Admin', email, password: PASSWORD });
    expect(await failure(setUp('guess@example.com', 'a guess'))).toEqual([403, 'forbidden']);

    const answers = await Promise.all([
      setUp('Admin@example.com'),
      setUp('Admin@example.com'),
      setUp('admin@example.com'),
    ]);
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 403, 403]);
    const created = answers.find(({ ok }) => ok);
    expect(created.headers.get('set-cookie')).toMatch(/HttpOnly; SameSite=Lax/);
    admin = browserOf(server, cookieOf(created));
    expect((await (await admin('GET', '/api/session')).json()).user).toMatchObject({
      email: 'admin@example.com',
      role: 'admin',
    });
  });

  test('nothing can be read or changed without a session or a token', async () => {
    const { id } = await server.upload('a.png', await solidPicture(8, 8).png().toBuffer());
    const routes = [
      ...[
        'GET /api/images',
        'POST /api/images',
        'POST /api/sign',
        'GET /api/metrics',
        `DELETE /api/trash/${id}`,
      ],
      ...['GET', 'PATCH', 'DELETE'].map((method) => `${method} /api/images/${id}`),
      ...['original', 'history', 'preview'].map((part) => `GET /api/images/${id}/${part}`),
      ...['restore', 'suggest', 'history/1/restore'].map((part) => `POST /api/images/${id}/${part}`),
      ...[`PUT /api/images/${id}/original`, 'GET /api/users', 'POST /api/users', 'POST /api/tokens'],
    ];
    for (const [method, route] of routes.map((each) => each.split(' '))) {
      for (const headers of [{}, { authorization: 'Bearer cropup_wrong' }, { authorization: 'Bearer ' }]) {
        expect(await failure(fetch(server.url + route, { method, headers }))).toEqual([401, 'unauthorized']);
      }
    }
    expect((await browserOf(server)('POST', '/api/auth/sign-up/email', {})).status).toBe(404);
  });

  test('an editor edits but does not administer, and is out once removed', async () => {
    const { user, cookie } = await addAndSignIn(server, 'editor@example.com');
    const editor = browserOf(server, cookie);
    expect((await editor('GET', '/api/images')).status).toBe(200);
    for (const [method, route] of [
      ['GET', '/api/users'],
      ['PATCH', `/api/users/${user.id}`],
      ['POST', '/api/tokens'],
      ['GET', '/api/webhooks'],
      ['POST', '/api/webhooks/retry'],
      ['DELETE', '/api/webhooks/failures'],
    ]) {
      expect(await failure(editor(method, route))).toEqual([403, 'forbidden']);
    }
    expect((await admin('DELETE', `/api/users/${user.id}`)).status).toBe(204);
    expect((await editor('GET', '/api/images')).status).toBe(401);
  });

  test('the last admin stays, and an address is used once', async () => {
    const [{ id }] = (await server.json('/api/users')).items;
    expect(await failure(admin('DELETE', `/api/users/${id}`))).toEqual([409, 'last_admin']);
    expect(await failure(admin('PATCH', `/api/users/${id}`, { role: 'editor' }))).toEqual([
      409,
      'last_admin',
    ]);
    const twin = { name: 'Twin', email: 'ADMIN@example.com', password: PASSWORD };
    expect(await failure(admin('POST', '/api/users', twin))).toEqual([409, 'email_taken']);
  });

  test('a new password needs the old one and ends other sessions; signing out ends this one', async () => {
    const { cookie } = await addAndSignIn(server, 'changing@example.com');
    const change = (currentPassword) =>
      browserOf(server, cookie)('PUT', '/api/session/password', {
        currentPassword,
        password: 'quite another one',
      });
    expect(await failure(change('not the password'))).toEqual([401, 'wrong_credentials']);
    const renewed = browserOf(server, cookieOf(await change(PASSWORD)));
    expect((await browserOf(server, cookie)('GET', '/api/session')).status).toBe(401);
    expect((await renewed('GET', '/api/session')).status).toBe(200);
    await renewed('DELETE', '/api/session');
    expect((await renewed('GET', '/api/session')).status).toBe(401);
  });

  test('a token is shown once, has its role, and stops when revoked', async () => {
    const { id, token } = await (await admin('POST', '/api/tokens', { name: 'Deploy' })).json();
    const holder = apiClient(server.url, token);
    expect([
      (await holder.api('GET', '/api/images')).status,
      (await holder.api('GET', '/api/users')).status,
    ]).toEqual([200, 403]);
    const listed = await server.json('/api/tokens');
    expect(listed.items).toMatchObject([{ name: 'Deploy', lastUsedAt: expect.any(String) }]);
    expect(JSON.stringify(listed) + server.output()).not.toContain(token);
    await admin('DELETE', `/api/tokens/${id}`);
    expect((await holder.api('GET', '/api/images')).status).toBe(401);
  });

  test('another site cannot use a session, and a TLS proxy can', async () => {
    const attempt = (headers) => admin('POST', '/api/tokens', { name: 'x' }, headers);
    for (const headers of [
      { origin: 'https://other.example' },
      { origin: 'null' },
      { 'sec-fetch-site': 'same-site' },
    ]) {
      expect(await failure(attempt(headers))).toEqual([403, 'cross_site']);
    }
    const proxied = { origin: 'https://img.example:8443', 'sec-fetch-site': 'same-origin' };
    for (const headers of [proxied, { origin: server.url }])
      expect((await attempt(headers)).status).toBe(201);
    const signedIn = await browserOf(server)(
      'POST',
      '/api/session',
      { email: 'admin@example.com', password: PASSWORD },
      proxied,
    );
    expect(signedIn.headers.get('set-cookie')).toMatch(/; Secure/);
  });

  test('a locked-out admin recovers from the command line', async () => {
    const { code, output } = await runCropUp(['reset-password', 'admin@example.com'], server);
    expect(code).toBe(0);
    expect((await signIn(server, 'admin@example.com')).status).toBe(401);
    expect((await signIn(server, 'admin@example.com', /is: (\S+)/.exec(output)[1])).status).toBe(200);
  });

  test('guessing a password is stopped, also when the guesses come at once', async () => {
    const answers = await Promise.all(
      Array.from({ length: 14 }, (_, n) => signIn(server, 'nobody@example.com', `guess ${n}`)),
    );
    expect(answers.filter(({ status }) => status === 401)).toHaveLength(10);
    expect(
      answers.filter(({ status, headers }) => status === 429 && headers.has('retry-after')),
    ).toHaveLength(4);
  });
});
