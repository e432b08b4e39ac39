import { createHmac } from 'node:crypto';
import { queryString } from '../crop/url';
import { sameSecret } from '../support/crypto';
import { CropUpError, quote } from '../support/errors';
import { pathKeyOf } from '../crop/pathKey';
import { generatorQuery, nativeQuery, splitUrl } from '../urls/nativeUrl';

export interface SignOptions {
  /** One of the server's `CROPUP_SIGNING_KEYS`. */
  key: string;
  /** Needed for a private picture. */
  expiresAt?: Date;
}

/** What a valid signature shows. `expires` is in seconds since 1970. */
export interface ValidSignature {
  covers: 'url' | 'picture';
  expires?: number;
}

const mac = (key: string, parts: unknown[]) =>
  createHmac('sha256', key).update(JSON.stringify(parts)).digest('base64url');

const toSeconds = (time: Date | undefined) => time && Math.max(1, Math.floor(time.getTime() / 1000));

/** A signature for one kind of route is not valid for another. */
export type SignedKind = 'url' | 'info' | 'generator';

function urlSignature(key: string, kind: SignedKind, query: URLSearchParams): string {
  const sorted = new URLSearchParams(query);
  sorted.delete('sig');
  sorted.sort();
  return mac(key, [kind, ...sorted]);
}

const grantFor = (key: string, src: string, expires: number) =>
  `${expires}.${mac(key, ['picture', pathKeyOf(src), expires])}`;

/** The parameters to add to a URL whose own, in the form that `/api/img` takes, are `query`. */
export function signatureParameters(
  kind: SignedKind,
  query: URLSearchParams,
  { key, expiresAt }: SignOptions,
): string {
  const expires = toSeconds(expiresAt);
  const signed = new URLSearchParams(query);
  if (expires) signed.set('expires', String(expires));
  return queryString({ expires, sig: urlSignature(key, kind, signed) });
}

/** A `grant` that opens every size of one picture, for `<CropUpImage>` and `cropUpUrl`. */
export const signPicture = (src: string, { key, expiresAt }: SignOptions): string =>
  grantFor(key, src, toSeconds(expiresAt) ?? 0);

export function checkSignature(
  kind: SignedKind,
  query: URLSearchParams,
  keys: string[],
): ValidSignature | 'missing' | 'wrong' | 'expired' {
  const [sig, grant, src] = [query.get('sig'), query.get('grant'), query.get('src')];
  if (sig === null && grant === null) return 'missing';
  const expires = Number(sig === null ? grant?.split('.')[0] : query.get('expires'));
  const isValid = keys.some((key) =>
    sig === null
      ? !!src && sameSecret(grant ?? '', grantFor(key, src, expires))
      : sameSecret(sig, urlSignature(key, kind, query)),
  );
  if (!isValid || Number.isNaN(expires)) return 'wrong';
  if (expires && expires * 1000 <= Date.now()) return 'expired';
  return { covers: sig === null ? 'picture' : 'url', expires: expires || undefined };
}

/** Signs one delivery URL, absolute or not. Any later change to its parameters voids the signature. */
export function signUrl(url: string, options: SignOptions): string {
  const [kind, query] = signedParameters(url);
  if (!query || query.has('sig') || query.has('expires') || url.includes('#')) {
    throw new CropUpError(
      'invalid_parameter',
      `Cannot sign ${quote(url)}. Expected an unsigned /api/img, /img/, /api/info or /api/generate/ URL.`,
    );
  }
  return `${url}${url.includes('?') ? '&' : '?'}${signatureParameters(kind, query, options)}`;
}

function signedParameters(url: string): [SignedKind, URLSearchParams | undefined] {
  // A proxy may serve CropUp under a folder, which the server never sees.
  const route = url
    .replace(/^https?:\/\/[^/]*/, '')
    // The folder may itself be called img. No clean URL has a src or an id.
    .replace(/^[^?]*(?=\/api\/(img|info)\?(.*&)?(src|id)=)/, '')
    .replace(/^[^?]*?(?=\/api\/|\/img\/)/, '');
  const [pathname, query] = splitUrl(route);
  const generator = /^\/api\/generate\/([^/]+)$/.exec(pathname)?.[1];
  if (generator) return ['generator', generatorQuery(generator, query)];
  return pathname === '/api/info' ? ['info', query] : ['url', nativeQuery(route)];
}
