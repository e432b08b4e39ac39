import type { NativeUrl } from '../nativeUrl';
import { Parameters } from '../Parameters';

export type NativeValues = Record<string, string | number | undefined>;

/** A URL that may be in the form of another system. */
export interface OldUrl {
  pathname: string;
  parameters: OldParameters;
  /** By the name of the form. An empty list switches a form off. */
  prefixes: Record<string, string[]>;
  aliases: string[];
}

export const pictureAt = (
  { parameters }: OldUrl,
  src: string,
  args: string,
  otherSrc?: string,
): NativeUrl => ({
  route: '/api/img',
  query: parameters.toNative({ src, args }),
  otherSrc,
});

/** Native parameters that mean the same on an old URL. */
const SHARED = ['format', 'quality', 'dpr', 'page', 'background', 'keepWhole', 'fallback', 'v', 'grant'];

/** Reads names in any letter case, and takes an empty value as none, as the old servers did. */
export class OldParameters extends Parameters {
  constructor(query: URLSearchParams) {
    const given = [...query].filter(([, value]) => value.trim() !== '');
    super(new URLSearchParams(given.map(([name, value]) => [name.toLowerCase(), value])));
  }

  /** A width or a height. Templates that work one out often leave a fraction, and 0 stands for none. */
  side(name: string): number | undefined {
    return Math.round(this.number(name, 0, 1_000_000) ?? 0) || undefined;
  }

  toNative(values: NativeValues): URLSearchParams {
    const shared = Object.fromEntries(SHARED.map((name) => [name, this.text(name.toLowerCase())]));
    const query = new URLSearchParams();
    for (const [name, value] of [...Object.entries(shared), ...Object.entries(values)]) {
      if (value !== undefined) query.set(name, String(value));
    }
    return query;
  }
}

const OWN_ROUTES = /^\/(api|img|_next)(\/|$)/;
// No page has a dot in its path, so /demo/photo.jpg is a picture.
const OWN_PAGES = /^\/((login|setup|admin|account|demo)(\/[^.]*)?|images\/[0-9a-f]{24}(\/[^.]*)?)?$/;

/** Whether CropUp itself answers at this path, which no old URL may then take. */
export const isOwnPath = (pathname: string): boolean => OWN_ROUTES.test(pathname) || OWN_PAGES.test(pathname);

/** What follows the first prefix that the path lies under. The old servers ignored letter case. */
export function afterPrefix(pathname: string, prefixes: string[]): string | undefined {
  const prefix = prefixes.find(
    (each) => pathname.slice(0, each.length + 1).toLowerCase() === `${each.toLowerCase()}/`,
  );
  return (prefix && pathname.slice(prefix.length + 1)) || undefined;
}
