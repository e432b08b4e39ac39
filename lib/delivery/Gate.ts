import type { Access } from '../access/Access';
import type { Caller } from '../access/caller';
import { parseUrl } from '../access/crossSite';
import { checkImgixSignature } from '../access/imgixSignature';
import { RateLimiter } from '../access/RateLimiter';
import { checkSignature, type ValidSignature } from '../access/signing';
import { DENSITIES } from '../crop/url';
import type { Settings } from '../settings/readSettings';
import { CropUpError } from '../support/errors';
import type { ImgixSignature } from '../urls/nativeUrl';
import { NEVER_SHARED } from './answers';
import { PICTURE_DENSITIES, keepsToStep } from './keepsToStep';
import type { Variant } from './parseQuery';

const STEP_GENERATOR_PARAMETERS = ['generator', 'width', 'height', 'format', 'dpr'];

/** One request's standing with the rules for public sites. Editors are exempt from them all. */
export interface Admission {
  signature?: ValidSignature;
  /** It got through only because of who sent it, so the answer is for nobody else. */
  isPersonal: boolean;
  isEditor(): Promise<boolean>;
}

export class Gate {
  private readonly renders?: RateLimiter;

  constructor(
    private readonly access: Pick<Access, 'signingKeys' | 'identify' | 'clientOf'>,
    private readonly settings: Settings,
  ) {
    const { rendersPerMinute } = settings.access;
    if (rendersPerMinute) this.renders = new RateLimiter(rendersPerMinute, 60_000, 'new pictures');
  }

  /** Decides before the picture is looked up, so a refusal says nothing of what exists. */
  admit(
    caller: Caller,
    query: URLSearchParams,
    variant: Variant,
    imgix?: ImgixSignature,
  ): Promise<Admission> {
    return this.decide(caller, query, this.urlSignature(query, imgix), () => this.checkSize(variant));
  }

  /** For a file as it is, which has no size to keep to. */
  admitFile(caller: Caller, query: URLSearchParams, imgix?: ImgixSignature): Promise<Admission> {
    return this.decide(caller, query, this.urlSignature(query, imgix), () => undefined);
  }

  private urlSignature(query: URLSearchParams, imgix?: ImgixSignature) {
    const keys = this.access.signingKeys;
    return imgix && !query.has('grant')
      ? checkImgixSignature(imgix, keys)
      : checkSignature('url', query, keys);
  }

  admitInfo(caller: Caller, query: URLSearchParams): Promise<Admission> {
    return this.decide(
      caller,
      query,
      checkSignature('info', query, this.access.signingKeys),
      () => undefined,
    );
  }

  /** `query` is in the form that `generatorQuery` gives. A grant is for a picture, so it counts for nothing. */
  admitGenerator(caller: Caller, query: URLSearchParams, hasBody: boolean): Promise<Admission> {
    const signature = query.has('sig')
      ? checkSignature('generator', query, this.access.signingKeys)
      : 'missing';
    return this.decide(caller, query, signature, () => this.checkGeneratedSize(query, hasBody));
  }

  private async decide(
    caller: Caller,
    query: URLSearchParams,
    signature: ReturnType<typeof checkSignature>,
    checkSize: () => CropUpError | undefined,
  ): Promise<Admission> {
    const valid = typeof signature === 'object' ? signature : undefined;
    let identified: Promise<boolean> | undefined;
    const isEditor = () => (identified ??= this.access.identify(caller).then(Boolean));

    const refusal =
      this.checkReferrer(caller) ??
      this.checkSigned(signature, query) ??
      (valid?.covers === 'url' ? undefined : checkSize());
    if (refusal && !(await isEditor())) throw refusal;
    return { signature: valid, isEditor, isPersonal: refusal !== undefined };
  }

  async maySeePrivate(admission: Admission): Promise<boolean> {
    return admission.signature?.expires !== undefined || admission.isEditor();
  }

  /** The same before a request is admitted, if it named the picture at `src`. */
  async maySeePrivateAt(caller: Caller, query: URLSearchParams, src: string): Promise<boolean> {
    const named = new URLSearchParams(query);
    named.set('src', src);
    const signature = checkSignature('url', named, this.access.signingKeys);
    return (
      (typeof signature === 'object' && signature.expires !== undefined) ||
      Boolean(await this.access.identify(caller))
    );
  }

  async countRender(caller: Caller, admission: Admission): Promise<void> {
    if (this.renders && !(await admission.isEditor())) this.renders.take(this.access.clientOf(caller));
  }

  /** A request with no referrer passes: browsers and proxies often leave it out. */
  checkReferrer(caller: Caller): CropUpError | undefined {
    const { referrers } = this.settings.access;
    const from = referrers.length > 0 ? parseUrl(caller.header('referer')) : undefined;
    if (!from || from.host === caller.header('host') || from.host === parseUrl(this.settings.publicUrl)?.host)
      return;
    const matches = (domain: string) =>
      domain.startsWith('*.') ? from.hostname.endsWith(domain.slice(1)) : from.hostname === domain;
    if (referrers.some(matches)) return;
    return new CropUpError('referrer_not_allowed', `Pages on ${from.hostname} may not show these pictures.`);
  }

  private checkSigned(
    signature: ReturnType<typeof checkSignature>,
    query: URLSearchParams,
  ): CropUpError | undefined {
    if (!this.settings.access.requireSigned) return;
    if (signature === 'missing')
      return new CropUpError('signature_required', 'This server answers signed URLs only.');
    if (signature === 'wrong')
      return new CropUpError('invalid_signature', 'The signature does not match the URL.');
    if (signature === 'expired') return new CropUpError('invalid_signature', 'The signed URL has expired.');
    if (signature.covers === 'picture' && (query.has('fallback') || query.has('watermark'))) {
      return new CropUpError(
        'signature_required',
        'A grant opens one picture. A fallback or a watermark needs the whole URL signed.',
      );
    }
  }

  private checkSize(variant: Variant): CropUpError | undefined {
    const step = this.settings.access.sizeStep;
    if (!step || keepsToStep(variant, step)) return;
    return new CropUpError(
      'size_not_allowed',
      `Unsigned URLs may ask for an alias, for 1200x630 or for sides that are multiples of ${step}, with the step of a fluid box, format, page, keepWhole and a dpr of ${PICTURE_DENSITIES.join(', ')}. Beyond that, only for what <Image> does.`,
    );
  }

  private checkGeneratedSize(query: URLSearchParams, hasBody: boolean): CropUpError | undefined {
    const step = this.settings.access.sizeStep;
    if (!step) return;
    const isAllowed =
      !hasBody &&
      [...query.keys()].every((name) => STEP_GENERATOR_PARAMETERS.includes(name)) &&
      ['width', 'height'].every((side) => Number(query.get(side)) % step === 0) &&
      DENSITIES.includes(Number(query.get('dpr') ?? 1));
    if (isAllowed) return;
    return new CropUpError(
      'size_not_allowed',
      `Unsigned URLs may ask a generator for sides that are multiples of ${step}, with format and a dpr of ${DENSITIES.join(', ')}, and nothing else.`,
    );
  }
}

/** No shared cache may keep an answer that is personal, or keep any past its signature's expiry. */
export function cacheControl(admission: Admission, maxAge: number | 'immutable', isPrivate = false): string {
  if (isPrivate || admission.isPersonal) return NEVER_SHARED;
  const seconds = maxAge === 'immutable' ? 31_536_000 : maxAge;
  const left = admission.signature?.expires ? secondsUntil(admission.signature.expires) : Infinity;
  return `public, max-age=${Math.min(seconds, left)}${maxAge === 'immutable' ? ', immutable' : ''}`;
}

export const secondsUntil = (expires: number): number => Math.max(0, Math.floor(expires - Date.now() / 1000));

export const withMaxAgeUpTo = (control: string, limit: number): string =>
  control.replace(/(?<=max-age=)\d+/, (seconds) => String(Math.min(Number(seconds), limit)));
