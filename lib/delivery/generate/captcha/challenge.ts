import { createHmac, randomBytes } from 'node:crypto';
import { sameSecret } from '../../../support/crypto';

const LIFETIME_SECONDS = 10 * 60;
const CODE_LENGTH = 6;
/** No two of these look alike when they are distorted. */
const ALPHABET = 'ACEFHKMNPRTUWXY34679';

export interface Challenge {
  id: string;
  /** Derived from the id with the server's key, so the token alone does not reveal it. */
  code: string;
  expiresAt: Date;
  token: string;
}

function challengeFor(key: string, id: string, expires: number): Challenge {
  const mac = (purpose: string) => createHmac('sha256', key).update(`${purpose} ${id} ${expires}`).digest();
  const secret = mac('code');
  const letters = Array.from(
    { length: CODE_LENGTH },
    (_, index) => ALPHABET[secret.readUInt32BE(index * 4) % ALPHABET.length],
  );
  const token = `${id}.${expires}.${mac('token').toString('base64url')}`;
  return { id, code: letters.join(''), expiresAt: new Date(expires * 1000), token };
}

export const newChallenge = (key: string, now = Date.now()): Challenge =>
  challengeFor(key, randomBytes(16).toString('base64url'), Math.floor(now / 1000) + LIFETIME_SECONDS);

/** `undefined` unless this key made exactly this token. */
export function readChallenge(key: string, token: string): Challenge | undefined {
  const [id = '', expires] = token.split('.');
  const challenge = challengeFor(key, id, Number(expires));
  return sameSecret(challenge.token, token) ? challenge : undefined;
}
