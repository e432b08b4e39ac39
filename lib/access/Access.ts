import { createHmac, randomBytes } from 'node:crypto';
import type { Settings } from '../settings/readSettings';
import { readOrCreateMeta } from '../store/db/meta';
import type { Database } from '../store/db/types';
import { sameSecret } from '../support/crypto';
import { clientNamer, type Caller, type Principal } from './caller';
import { LinkSession } from './LinkSession';
import { RateLimiter } from './RateLimiter';
import { Sessions } from './Sessions';
import { findToken } from './tokens';
import { hasUsers } from './users';

const FIVE_MINUTES = 5 * 60_000;

/** Who a caller is, and the secrets that decide it. */
export class Access {
  readonly sessions: Sessions;
  /** In place of accounts, for one person at their own machine. */
  readonly link?: LinkSession;
  /** The first one signs. */
  readonly signingKeys: [string, ...string[]];
  readonly clientOf: (caller: Caller) => string;
  private readonly guessesByClient = new RateLimiter(30, FIVE_MINUTES, 'wrong passwords');
  private readonly guessesByAccount = new RateLimiter(10, FIVE_MINUTES, 'wrong passwords');

  private constructor(
    private readonly db: Database,
    private readonly settings: Settings['access'],
    private readonly secret: string,
  ) {
    this.sessions = new Sessions(db.prisma, db.provider, this.deriveKey('sessions'));
    if (settings.signsInByLink) this.link = new LinkSession(this.deriveKey('link'));
    const [first = this.deriveKey('urls'), ...older] = settings.signingKeys;
    this.signingKeys = [first, ...older];
    this.clientOf = clientNamer(settings.trustedProxies);
  }

  /** The generated secret lives in the database, so every server on it and every backup of it has the same. */
  static async open(db: Database, settings: Settings['access']): Promise<Access> {
    const secret =
      settings.secret ?? (await readOrCreateMeta(db.prisma, 'secret', randomBytes(32).toString('hex')));
    return new Access(db, settings, secret);
  }

  deriveKey(purpose: string): string {
    return createHmac('sha256', this.secret).update(purpose).digest('base64url');
  }

  async identify(caller: Caller): Promise<Principal | undefined> {
    const token = /^Bearer +(.+)$/i.exec(caller.header('authorization') ?? '')?.[1];
    if (!token) return (this.link ?? this.sessions).find(caller.header('cookie'));
    const { apiToken } = this.settings;
    return apiToken && sameSecret(token, apiToken)
      ? { name: 'API token', role: 'admin' }
      : findToken(this.db.prisma, token);
  }

  /** The token in the link that makes the first admin. There is none once anyone has an account. */
  async setupToken(): Promise<string | undefined> {
    return this.link || (await hasUsers(this.db.prisma)) ? undefined : this.deriveKey('setup');
  }

  /** Runs a password check. Attempts are counted before it, so that parallel ones count too. */
  async limitGuesses<T>(caller: Caller, account: string, check: () => Promise<T>): Promise<T> {
    const client = this.clientOf(caller);
    this.guessesByClient.take(client);
    this.guessesByAccount.take(account);
    const result = await check();
    this.guessesByClient.giveBack(client);
    this.guessesByAccount.giveBack(account);
    return result;
  }
}
