import { z } from 'zod';
import { roleSchema } from '../../access/schemas';
import type { TokenRecord, UserRecord } from '../../support/apiTypes';
import { named, timeSchema } from './named';

const holder = { id: z.string(), name: z.string(), role: named('Role', roleSchema), createdAt: timeSchema };

export const userSchema = named(
  'User',
  z.object({ ...holder, email: z.string() }),
) satisfies z.ZodType<UserRecord>;

export const sessionSchema = named('Session', z.object({ user: userSchema }));

export const tokenSchema = named(
  'Token',
  z.object({ ...holder, prefix: z.string(), lastUsedAt: timeSchema.nullable() }),
) satisfies z.ZodType<TokenRecord>;
