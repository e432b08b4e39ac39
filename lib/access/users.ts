import type { Database, Transaction } from '../store/db/types';
import type { Role, UserRecord } from '../support/apiTypes';
import { isId, newId } from '../support/crypto';
import { CropUpError, quote } from '../support/errors';

export interface NewUser {
  name: string;
  email: string;
  password: string;
  role: Role;
}

const hashPassword = async (password: string) => (await import('better-auth/crypto')).hashPassword(password);

const toRecord = (user: {
  id: string;
  name: string;
  email: string;
  role: string;
  createdAt: Date;
}): UserRecord => ({
  id: user.id,
  name: user.name,
  email: user.email,
  role: user.role as Role,
  createdAt: user.createdAt.toISOString(),
});

export const hasUsers = async (db: Transaction): Promise<boolean> => (await db.user.findFirst()) !== null;

export const listUsers = async (db: Transaction): Promise<UserRecord[]> =>
  (await db.user.findMany({ orderBy: { createdAt: 'asc' } })).map(toRecord);

export async function getUser(db: Transaction, id: string): Promise<UserRecord> {
  const user = isId(id) && (await db.user.findUnique({ where: { id } }));
  if (!user) throw new CropUpError('not_found', `There is no user ${quote(id)}.`);
  return toRecord(user);
}

export async function findUserByEmail(db: Transaction, email: string): Promise<UserRecord | undefined> {
  const user = await db.user.findUnique({ where: { email } });
  return user ? toRecord(user) : undefined;
}

export async function addUser(
  database: Database,
  user: NewUser,
  { onlyIfFirst = false } = {},
): Promise<UserRecord> {
  const password = await hashPassword(user.password);
  const email = user.email.toLowerCase();
  const id = newId();
  return database.write(async (db) => {
    if (onlyIfFirst && (await hasUsers(db)))
      throw new CropUpError('forbidden', 'This link has been used. Sign in instead.');
    if (await findUserByEmail(db, email)) {
      throw new CropUpError('email_taken', `There is already an account for ${quote(email)}.`);
    }
    const accounts = { create: { id: newId(), accountId: id, providerId: 'credential', password } };
    return toRecord(
      await db.user.create({ data: { id, name: user.name, email, role: user.role, accounts } }),
    );
  });
}

/** A new password ends all of the user's sessions. */
export async function changeUser(database: Database, id: string, changes: Partial<Omit<NewUser, 'email'>>) {
  const password = changes.password && (await hashPassword(changes.password));
  return database.write(async (db) => {
    const user = await getUser(db, id);
    if (changes.role === 'editor') await keepAnAdmin(db, user);
    if (password) {
      await db.account.updateMany({ where: { userId: id }, data: { password } });
      await db.session.deleteMany({ where: { userId: id } });
    }
    return toRecord(
      await db.user.update({ where: { id }, data: { name: changes.name, role: changes.role } }),
    );
  });
}

export function removeUser(database: Database, id: string): Promise<void> {
  return database.write(async (db) => {
    await keepAnAdmin(db, await getUser(db, id));
    await db.user.delete({ where: { id } });
  });
}

export async function hasPassword(db: Transaction, userId: string, password: string): Promise<boolean> {
  const hash = (await db.account.findFirst({ where: { userId } }))?.password;
  return Boolean(hash && (await (await import('better-auth/crypto')).verifyPassword({ hash, password })));
}

async function keepAnAdmin(db: Transaction, leaving: UserRecord): Promise<void> {
  if (leaving.role !== 'admin' || (await db.user.count({ where: { role: 'admin' } })) > 1) return;
  throw new CropUpError('last_admin', 'This is the only admin. Make someone else an admin first.');
}
