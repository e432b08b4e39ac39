import { sameSecret, sha256 } from '../support/crypto';
import { CropUpError } from '../support/errors';
import type { Principal } from './caller';

const YEAR_SECONDS = 31_536_000;
const OWNER: Principal = { name: 'You', role: 'editor' };

/** Signs in whoever has opened the link that a command printed. */
export class LinkSession {
  /** Cookies ignore ports, so the editors of two sites need two names. */
  private readonly cookieName: string;

  constructor(readonly token: string) {
    this.cookieName = `cropup-${sha256(`cookie ${token}`).slice(0, 6)}.link`;
  }

  /** Gives the `Set-Cookie` value. */
  signIn(token: string): string {
    if (!sameSecret(token, this.token))
      throw new CropUpError('forbidden', 'This is not the link that "cropup edit" printed.');
    return `${this.cookieName}=${token}; Max-Age=${YEAR_SECONDS}; Path=/; HttpOnly; SameSite=Lax`;
  }

  find(cookies = ''): Principal | undefined {
    const isOwn = (cookie: string) => sameSecret(cookie.trim(), `${this.cookieName}=${this.token}`);
    return cookies.split(';').some(isOwn) ? OWNER : undefined;
  }
}
