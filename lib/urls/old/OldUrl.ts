import { decodePart, type NativeUrl } from '../nativeUrl';
import type { NativeValues, OldParameters } from './OldParameters';

/** A URL that may be in the form of another system. */
export interface OldUrl {
  /** The path and query as they were sent. */
  given: string;
  pathname: string;
  parameters: OldParameters;
  /** By the name of the form. An empty list switches a form off. */
  prefixes: Record<string, string[]>;
  aliases: string[];
  /** The longest side that the server renders. */
  maxSide: number;
}

/** What a form has made of a URL's parameters. */
export interface Translation extends Pick<NativeUrl, 'sizing'> {
  values: NativeValues;
}

export function pictureAt(
  { parameters }: OldUrl,
  src: string,
  { values, sizing }: Translation,
  otherSrc?: string,
): NativeUrl {
  const query = parameters.toNative({ src, ...values });
  // Only BestFit can keep an area whole.
  if (sizing) parameters.ignore('keepwhole');
  return { route: '/api/img', query, sizing, otherSrc };
}

/** Whether a library path begins with the prefix depends on which folder was imported, so both are tried. */
export const pictureUnder = (url: OldUrl, path: string, translation: Translation): NativeUrl => ({
  ...pictureAt(
    url,
    decodePart(path),
    translation,
    url.pathname === `/${path}` ? undefined : decodePart(url.pathname),
  ),
  isBare: url.parameters.isBare,
});

const OWN_ROUTES = /^\/(api|img|_next)(\/|$)/;
// No page has a dot in its path, so /demo/photo.jpg is a picture.
const OWN_PAGES = /^\/((login|setup|admin|account|demo)(\/[^.]*)?|pick|images\/[0-9a-f]{24}(\/[^.]*)?)?$/;

/** Files of CropUp's own pages, which lie at the root. */
export const PAGE_FILES = ['/icon.svg', '/welcome.svg'];

/** Whether CropUp itself answers at this path, which no old URL may then take. */
export const isOwnPath = (pathname: string): boolean => OWN_ROUTES.test(pathname) || OWN_PAGES.test(pathname);

/** What follows the first prefix that the path lies under, in any letter case. The root is the empty prefix. */
export function afterPrefix(pathname: string, prefixes: string[]): string | undefined {
  const prefix = prefixes.find(
    (each) => pathname.slice(0, each.length + 1).toLowerCase() === `${each.toLowerCase()}/`,
  );
  return (prefix !== undefined && pathname.slice(prefix.length + 1)) || undefined;
}
