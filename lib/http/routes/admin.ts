import { z } from 'zod';
import { emailSchema, nameSchema, passwordSchema, roleSchema } from '../../access/schemas';
import { createToken, listTokens, revokeToken } from '../../access/tokens';
import { addUser, changeUser, listUsers, removeUser } from '../../access/users';
import { jsonAnswer } from '../../delivery/answers';
import { tokenSchema, userSchema } from '../openapi/accountSchemas';
import { itemsOf } from '../openapi/named';
import { readJson } from '../readBody';
import { noContent, type Context, type Route } from '../route';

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

export const adminRoutes: Route[] = [
  {
    method: 'GET',
    path: '/api/users',
    access: 'admin',
    handle: async (context) => jsonAnswer(200, { items: await listUsers(prismaOf(context)) }),
    about: { id: 'listUsers', summary: 'All accounts', answers: { 200: itemsOf(userSchema) } },
  },
  {
    method: 'POST',
    path: '/api/users',
    access: 'admin',
    handle: async (context) =>
      jsonAnswer(201, await addUser(context.service.db, await readJson(context, newUserSchema))),
    about: { id: 'addUser', summary: 'Adds an account', body: newUserSchema, answers: { 201: userSchema } },
  },
  {
    method: 'PATCH',
    path: '/api/users/:id',
    access: 'admin',
    handle: async (context) =>
      jsonAnswer(
        200,
        await changeUser(context.service.db, context.param('id'), await readJson(context, userChangeSchema)),
      ),
    about: {
      id: 'changeUser',
      summary: 'Changes an account',
      body: userChangeSchema,
      answers: { 200: userSchema },
    },
  },
  {
    method: 'DELETE',
    path: '/api/users/:id',
    access: 'admin',
    handle: (context) => removeUser(context.service.db, context.param('id')).then(noContent),
    about: {
      id: 'removeUser',
      summary: 'Removes an account, unless it is the last admin',
      answers: { 204: null },
    },
  },
  {
    method: 'GET',
    path: '/api/tokens',
    access: 'admin',
    handle: async (context) => jsonAnswer(200, { items: await listTokens(prismaOf(context)) }),
    about: {
      id: 'listTokens',
      summary: 'All API tokens, without their secrets',
      answers: { 200: itemsOf(tokenSchema) },
    },
  },
  {
    method: 'POST',
    path: '/api/tokens',
    access: 'admin',
    async handle(context) {
      const token = await readJson(context, newTokenSchema);
      return jsonAnswer(201, await createToken(prismaOf(context), token.name, token.role));
    },
    about: {
      id: 'createToken',
      summary: 'Makes an API token, and shows it this once',
      body: newTokenSchema,
      answers: { 201: tokenSchema.extend({ token: z.string() }) },
    },
  },
  {
    method: 'DELETE',
    path: '/api/tokens/:id',
    access: 'admin',
    handle: (context) => revokeToken(prismaOf(context), context.param('id')).then(noContent),
    about: { id: 'revokeToken', summary: 'Revokes an API token', answers: { 204: null } },
  },
];
