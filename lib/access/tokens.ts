import { setTimeout as sleep } from 'node:timers/promises';
import { randomBytes } from 'node:crypto';
import type { Transaction } from '../store/db/types';
import type { Role, TokenRecord } from '../support/apiTypes';
import { isId, newId, sha256 } from '../support/crypto';
import { CropUpError, quote } from '../support/errors';
import type { Principal } from './caller';

const PREFIX = 'cropup_';
const NOTE_USE_EVERY_MS = 60_000;
const NOTE_PATIENCE_MS = 200;

type TokenRow = Awaited<ReturnType<Transaction['apiToken']['create']>>;

const toRecord = ({ id, name, role, prefix, createdAt, lastUsedAt }: TokenRow): TokenRecord => ({
  id,
  name,
  role: role as Role,
  prefix,
  createdAt: createdAt.toISOString(),
  lastUsedAt: lastUsedAt?.toISOString() ?? null,
});

export const listTokens = async (db: Transaction): Promise<TokenRecord[]> =>
  (await db.apiToken.findMany({ orderBy: { createdAt: 'asc' } })).map(toRecord);

/** A token is 256 random bits, so a fast hash protects it as well as a slow one would. */
export async function createToken(
  db: Transaction,
  name: string,
  role: Role,
): Promise<TokenRecord & { token: string }> {
  const token = PREFIX + randomBytes(32).toString('base64url');
  const data = { id: newId(), name, role, prefix: token.slice(0, PREFIX.length + 4), hash: sha256(token) };
  return { ...toRecord(await db.apiToken.create({ data })), token };
}

export async function revokeToken(db: Transaction, id: string): Promise<void> {
  if (isId(id) && (await db.apiToken.deleteMany({ where: { id } })).count > 0) return;
  throw new CropUpError('not_found', `There is no token ${quote(id)}.`);
}

export async function findToken(db: Transaction, token: string): Promise<Principal | undefined> {
  const row = token.startsWith(PREFIX) && (await db.apiToken.findUnique({ where: { hash: sha256(token) } }));
  if (!row) return undefined;
  if (Date.now() - (row.lastUsedAt?.getTime() ?? 0) > NOTE_USE_EVERY_MS) {
    // Failing to record the use, on a full disk or a held lock, must not fail the request.
    const noted = db.apiToken
      .updateMany({ where: { id: row.id }, data: { lastUsedAt: new Date() } })
      .catch(() => {});
    await Promise.race([noted, sleep(NOTE_PATIENCE_MS)]);
  }
  return { name: `${row.name} (token)`, role: row.role as Role };
}
