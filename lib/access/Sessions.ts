import type { PrismaClient } from '../store/db/types';
import { basePath } from '../support/basePath';
import { sha256 } from '../support/crypto';
import { CropUpError, databaseUnavailable } from '../support/errors';
import type { Principal } from './caller';

const SESSION_SECONDS = 30 * 24 * 60 * 60;

async function createAuth(
  prisma: PrismaClient,
  provider: 'sqlite' | 'postgresql',
  secret: string,
  { cookiePrefix, path }: { cookiePrefix: string; path: string },
) {
  const [{ betterAuth }, { prismaAdapter }] = await Promise.all([
    import('better-auth/minimal'),
    import('better-auth/adapters/prisma'),
  ]);
  return betterAuth({
    secret,
    // Only its server API is called, so it builds no links and its own routes are not mounted.
    baseURL: 'http://localhost',
    database: prismaAdapter(prisma, { provider }),
    emailAndPassword: { enabled: true, disableSignUp: true },
    user: { additionalFields: { role: { type: 'string', input: false } } },
    session: { expiresIn: SESSION_SECONDS, disableSessionRefresh: true },
    advanced: {
      cookiePrefix,
      defaultCookieAttributes: { path },
      useSecureCookies: false,
      ipAddress: { disableIpTracking: true },
    },
    telemetry: { enabled: false },
    logger: { disabled: true },
  });
}

/** Editors' sessions. better-auth is loaded on first use. */
export class Sessions {
  private loaded?: ReturnType<typeof createAuth>;
  private readonly cookiePrefix: string;
  /** Under a sub-path, the rest of the site is not sent the cookie. */
  private readonly path = basePath() || '/';

  constructor(
    private readonly prisma: PrismaClient,
    private readonly provider: 'sqlite' | 'postgresql',
    private readonly secret: string,
  ) {
    // Cookies ignore ports, so two installations on one host need two names. So do two paths, or the
    // cookie from before a move would be sent along with the new one.
    this.cookiePrefix = `cropup-${sha256(`cookie ${secret}${basePath()}`).slice(0, 6)}`;
  }

  get cookieName(): string {
    return `${this.cookiePrefix}.session_token`;
  }

  /** Gives the `Set-Cookie` values. */
  async signIn(email: string, password: string): Promise<string[]> {
    const { api } = await this.auth();
    const response = await api.signInEmail({ body: { email, password }, asResponse: true });
    if (response.ok) return response.headers.getSetCookie();
    if (response.status >= 500) throw new Error(`Signing in failed with status ${response.status}.`);
    throw new CropUpError('wrong_credentials', 'The email address or the password is wrong.');
  }

  /** Gives the `Set-Cookie` values. */
  async signOut(cookie: string): Promise<string[]> {
    // better-auth would report success even if it could not delete the session.
    const found = await this.read(cookie);
    if (found) await this.prisma.session.deleteMany({ where: { id: found.session.id } });
    const { api } = await this.auth();
    return (await api.signOut({ headers: new Headers(), asResponse: true })).headers.getSetCookie();
  }

  async find(cookie: string | undefined): Promise<Principal | undefined> {
    const session = await this.read(cookie);
    if (!session) return undefined;
    const { id, name, role } = session.user;
    return { userId: id, name, role: role === 'admin' ? 'admin' : 'editor' };
  }

  private async read(cookie: string | undefined) {
    if (!cookie?.includes(this.cookiePrefix)) return undefined;
    const { api } = await this.auth();
    return api.getSession({ headers: new Headers({ cookie }) }).catch((cause: unknown) => {
      throw databaseUnavailable(cause);
    });
  }

  private auth() {
    return (this.loaded ??= createAuth(this.prisma, this.provider, this.secret, {
      cookiePrefix: this.cookiePrefix,
      path: this.path,
    }));
  }
}
