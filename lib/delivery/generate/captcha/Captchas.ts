import type { Caller } from '../../../access/caller';
import { isUniqueViolation } from '../../../store/db/meta';
import type { Database } from '../../../store/db/types';
import { sameSecret } from '../../../support/crypto';
import { generatorQuery } from '../../../urls/nativeUrl';
import { Parameters } from '../../../urls/Parameters';
import { renderOutput } from '../output';
import { UncachedRenderer, type DeliveryParts } from '../UncachedRenderer';
import { newChallenge, readChallenge, type Challenge } from './challenge';
import { drawCode } from './drawCode';

export type Verdict =
  { valid: true } | { valid: false; reason: 'unknown_token' | 'expired' | 'used' | 'wrong_answer' };

/** A spent token is kept this long past its expiry, for a server whose clock is behind. */
const CLOCK_SLACK_MS = 60 * 60_000;

export class Captchas {
  // A separate rate limit, so that a flood of drawings cannot lock people out of a form.
  private readonly uncached: UncachedRenderer;
  private readonly key: string;

  constructor(
    private readonly parts: DeliveryParts,
    private readonly db: Database,
  ) {
    this.uncached = new UncachedRenderer(parts, 'captchas');
    this.key = parts.access.deriveKey('captcha');
  }

  /** The picture comes with the token and has no URL, so nobody can fetch several distortions of one code. */
  async issue(caller: Caller, query: URLSearchParams) {
    const admission = await this.parts.gate.admitGenerator(caller, generatorQuery('captcha', query), false);
    const dpr = new Parameters(query).number('dpr', 1, 4) ?? 1;
    await this.uncached.count(caller, admission);

    const { code, token, expiresAt } = newChallenge(this.key);
    const { rendition } = await this.uncached.render(admission, async () =>
      renderOutput(await drawCode(code), { format: 'png', dpr, asBase64: true }, this.parts.settings),
    );
    return { token, image: `data:image/png;base64,${rendition.bytes.toString()}`, expiresAt };
  }

  /** A wrong answer spends the token too, or a bot could go on guessing. */
  async verify(token: string, answer: string): Promise<Verdict> {
    const challenge = readChallenge(this.key, token);
    if (!challenge) return { valid: false, reason: 'unknown_token' };
    if (challenge.expiresAt.getTime() <= Date.now()) return { valid: false, reason: 'expired' };
    if (!(await this.spend(challenge))) return { valid: false, reason: 'used' };
    const isRight = sameSecret(answer.normalize('NFKC').replace(/\s/g, '').toUpperCase(), challenge.code);
    return isRight ? { valid: true } : { valid: false, reason: 'wrong_answer' };
  }

  /** The primary key decides who was first, however many servers share the database. */
  private async spend({ id, expiresAt }: Challenge): Promise<boolean> {
    const { spentToken } = this.db.prisma;
    await spentToken.deleteMany({ where: { expiresAt: { lt: new Date(Date.now() - CLOCK_SLACK_MS) } } });
    return spentToken.create({ data: { id: `captcha:${id}`, expiresAt } }).then(
      () => true,
      (error: unknown) => (isUniqueViolation(error) ? false : Promise.reject(error)),
    );
  }
}
