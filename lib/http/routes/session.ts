import { z } from 'zod';
import { isHttps } from '../../access/crossSite';
import { emailSchema, nameSchema, passwordSchema } from '../../access/schemas';
import { addUser, changeUser, findUserByEmail, getUser, hasPassword } from '../../access/users';
import { jsonAnswer } from '../../delivery/answers';
import { sameSecret } from '../../support/crypto';
import { CropUpError } from '../../support/errors';
import { sessionSchema } from '../openapi/accountSchemas';
import { readJson } from '../readBody';
import { noContent, type ApiAnswer, type Context, type Route, type SignedInContext } from '../route';

const setupSchema = z.strictObject({
  token: z.string(),
  name: nameSchema,
  email: emailSchema,
  password: passwordSchema,
});
const signInSchema = z.strictObject({ email: emailSchema, password: z.string().max(128) });
const passwordChangeSchema = z.strictObject({
  currentPassword: z.string().max(128),
  password: passwordSchema,
});

async function startSession(
  { service, request }: Context,
  email: string,
  password: string,
  status = 200,
): Promise<ApiAnswer> {
  const cookies = await service.access.sessions.signIn(email, password);
  const user = await findUserByEmail(service.db.prisma, email);
  return {
    ...jsonAnswer(status, { user }),
    cookies: cookies.map((cookie) => (isHttps(request) ? `${cookie}; Secure` : cookie)),
  };
}

async function setUp(context: Context) {
  const { token, ...user } = await readJson(context, setupSchema);
  const expected = await context.service.access.setupToken();
  if (!expected) throw new CropUpError('forbidden', 'This link has been used. Sign in instead.');
  if (!sameSecret(token, expected))
    throw new CropUpError('forbidden', 'This is not the link that the server printed when it started.');
  await addUser(context.service.db, { ...user, role: 'admin' }, { onlyIfFirst: true });
  return startSession(context, user.email, user.password, 201);
}

async function signIn(context: Context) {
  const { email, password } = await readJson(context, signInSchema);
  return context.service.access.limitGuesses(context.request, email, () =>
    startSession(context, email, password),
  );
}

async function signOut({ service, request }: Context) {
  return { ...noContent(), cookies: await service.access.sessions.signOut(request.header('cookie') ?? '') };
}

function currentUser({ service, principal }: SignedInContext) {
  if (!principal.userId)
    throw new CropUpError('forbidden', 'This route is for a signed-in person, not for a token.');
  return getUser(service.db.prisma, principal.userId);
}

async function changePassword(context: SignedInContext) {
  const { access, db } = context.service;
  const { id, email } = await currentUser(context);
  const { currentPassword, password } = await readJson(context, passwordChangeSchema);
  await access.limitGuesses(context.request, email, async () => {
    if (!(await hasPassword(db.prisma, id, currentPassword)))
      throw new CropUpError('wrong_credentials', 'The current password is wrong.');
  });
  await changeUser(db, id, { password });
  return startSession(context, email, password);
}

async function whoAmI(context: SignedInContext) {
  return jsonAnswer(200, { user: await currentUser(context) });
}

export const sessionRoutes: Route[] = [
  {
    method: 'POST',
    path: '/api/setup',
    access: 'anyone',
    handle: setUp,
    about: {
      id: 'setUp',
      summary: 'Makes the first admin, and signs them in',
      body: setupSchema,
      answers: { 201: sessionSchema },
    },
  },
  {
    method: 'POST',
    path: '/api/session',
    access: 'anyone',
    handle: signIn,
    about: {
      id: 'signIn',
      summary: 'Sets the session cookie',
      body: signInSchema,
      answers: { 200: sessionSchema },
    },
  },
  {
    method: 'DELETE',
    path: '/api/session',
    access: 'anyone',
    handle: signOut,
    about: { id: 'signOut', summary: 'Ends the session', answers: { 204: null } },
  },
  {
    method: 'GET',
    path: '/api/session',
    access: 'editor',
    handle: whoAmI,
    about: {
      id: 'getSession',
      summary: 'Who is signed in. Not for a token.',
      answers: { 200: sessionSchema },
    },
  },
  {
    method: 'PUT',
    path: '/api/session/password',
    access: 'editor',
    handle: changePassword,
    about: {
      id: 'changePassword',
      summary: "Changes one's own password. Not for a token.",
      body: passwordChangeSchema,
      answers: { 200: sessionSchema },
    },
  },
];
