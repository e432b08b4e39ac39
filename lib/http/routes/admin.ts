import { z } from 'zod';
import { emailSchema, nameSchema, passwordSchema, roleSchema } from '../../access/schemas';
import { createToken, listTokens, revokeToken } from '../../access/tokens';
import { addUser, changeUser, listUsers, removeUser } from '../../access/users';
import { jsonAnswer } from '../../delivery/answers';
import { readJson } from '../readBody';
import { noContent, type ApiAnswer, type Context, type Route } from '../route';

const role = roleSchema.default('editor');
const newUserSchema = z.strictObject({
  name: nameSchema,
  email: emailSchema,
  password: passwordSchema,
  role,
});
const userChangeSchema = z
  .strictObject({ name: nameSchema, password: passwordSchema, role: roleSchema })
  .partial();
const newTokenSchema = z.strictObject({ name: nameSchema, role });

const prismaOf = ({ service }: Context) => service.db.prisma;

const admin = (
  method: Route['method'],
  path: string,
  handle: (context: Context) => Promise<ApiAnswer>,
): Route => ({
  method,
  path,
  access: 'admin',
  handle,
});

export const adminRoutes: Route[] = [
  admin('GET', '/api/users', async (context) =>
    jsonAnswer(200, { items: await listUsers(prismaOf(context)) }),
  ),
  admin('POST', '/api/users', async (context) =>
    jsonAnswer(201, await addUser(context.service.db, await readJson(context, newUserSchema))),
  ),
  admin('PATCH', '/api/users/:id', async (context) =>
    jsonAnswer(
      200,
      await changeUser(context.service.db, context.param('id'), await readJson(context, userChangeSchema)),
    ),
  ),
  admin('DELETE', '/api/users/:id', (context) =>
    removeUser(context.service.db, context.param('id')).then(noContent),
  ),
  admin('GET', '/api/tokens', async (context) =>
    jsonAnswer(200, { items: await listTokens(prismaOf(context)) }),
  ),
  admin('POST', '/api/tokens', async (context) => {
    const token = await readJson(context, newTokenSchema);
    return jsonAnswer(201, await createToken(prismaOf(context), token.name, token.role));
  }),
  admin('DELETE', '/api/tokens/:id', (context) =>
    revokeToken(prismaOf(context), context.param('id')).then(noContent),
  ),
];
