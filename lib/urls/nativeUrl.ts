import { CropUpError, quote } from '../support/errors';
import type { OldSizing } from './OldSizing';

/** A request in CropUp's own terms, whichever way its URL was spelled. */
export interface NativeUrl {
  route: string;
  query: URLSearchParams;
  /** Another path to try if the library has nothing at `src`. */
  otherSrc?: string;
  /** Sizing that `args` cannot express. */
  sizing?: OldSizing;
  /** It was in another system's form. */
  isForeign?: true;
  /** It asks for nothing but the file at a path. */
  isBare?: boolean;
  /** In place of the one in the file's EXIF, from 1 to 8. */
  orientation?: number;
  /** In place of the query's, whose range is narrower than another system's. */
  dpr?: number;
  signature?: ImgixSignature;
  /** The name under which a browser is to save the picture, in place of showing it. */
  download?: string;
  standIn?: StandIn;
  ignored?: Ignored;
}

export interface ImgixSignature {
  digest: string;
  /** Each spelling of the path and query that a client may have signed. */
  texts: string[];
  /** In seconds since 1970. */
  expires?: number;
}

/** What is drawn if the library has no such picture. */
export interface StandIn {
  drawing: 'avatar' | 'fileIcon';
  /** In place of the URL's own, since a drawing takes no effects. */
  ignored?: Ignored;
}

/** The parameters of another system's URL that CropUp cannot follow. */
export interface Ignored {
  form: string;
  names: string[];
}

/** A URL that was escaped for HTML once too often has `&amp;` between its parameters, or `&amp%3B` after a proxy. */
const ESCAPED_AMPERSAND = /&(?:amp(?:;|%3B))+/gi;

export function splitUrl(url: string): [pathname: string, query: URLSearchParams] {
  const at = url.indexOf('?');
  if (at < 0) return [url, new URLSearchParams()];
  return [url.slice(0, at), new URLSearchParams(url.slice(at).replace(ESCAPED_AMPERSAND, '&'))];
}

export function decodePart(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    throw new CropUpError(
      'invalid_path',
      `Cannot read ${quote(part)} in the URL. Write a percent sign as %25.`,
    );
  }
}

/** The parameters that `/api/img` would take for the same picture, or `undefined` if this is no such URL. */
export function nativeQuery(url: string): URLSearchParams | undefined {
  const [pathname, query] = splitUrl(url);
  if (pathname === '/api/img') return query;
  if (!pathname.startsWith('/img/')) return undefined;

  const [args = '', ...path] = pathname.slice('/img/'.length).split('/');
  if (path.length === 0)
    throw new CropUpError('invalid_path', 'Expected /img/<args>/<path>, such as /img/thumb/team.jpg.');
  query.append('args', decodePart(args));
  query.append('src', decodePart(path.join('/')));
  return query;
}

/**
 * What the signature of `/api/generate/<name>` covers: its query, and the name, so that a URL signed for one
 * generator opens no other.
 */
export function generatorQuery(name: string, query: URLSearchParams): URLSearchParams {
  const signed = new URLSearchParams(query);
  signed.set('generator', name);
  return signed;
}
