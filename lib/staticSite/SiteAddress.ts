import path from 'node:path';
import { encodePath } from '../crop/fileUrl';

/** Stands for the origin where that is not known. */
const NOWHERE = 'https://site.invalid';
const ABSOLUTE = /^([a-z][a-z\d+.-]*:|\/\/)/i;
const LOOPBACK = /^(localhost|127\.0\.0\.1|\[::1\])$/;

/** A URL of a page, as a place in the site. */
export interface SiteUrl {
  /** From the site's root, decoded. */
  name: string;
  /** The same as it is written, with its query. */
  encoded: string;
  origin: 'own' | 'loopback' | 'other';
  /** The URL of another file of the site, written the way this one is. */
  urlOf(name: string, options?: { underSubPath: boolean }): string;
}

export function decodeLeniently(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // As in 100%.jpg.
    return text;
  }
}

export const isAbsolute = (url: string): boolean => ABSOLUTE.test(url);

/** Where a site will be served. `subPath` starts and ends with a slash. */
export class SiteAddress {
  constructor(
    readonly subPath = '/',
    readonly origin?: string,
  ) {}

  /** What the relative URLs of a file start from. `href` is that of its `<base>`. */
  baseOf(name: string, href = ''): URL {
    const own = new URL(this.subPath + encodePath(name), this.origin ?? NOWHERE);
    return URL.canParse(href, own) ? new URL(href, own) : own;
  }

  /** `undefined` for what is no URL of the web. */
  locate(written: string, base: URL): SiteUrl | undefined {
    const url = written && URL.canParse(written, base) ? new URL(written, base) : undefined;
    if (!url || !/^https?:$/.test(url.protocol)) return undefined;
    const isOwn = !isAbsolute(written) || url.origin === this.origin;
    const origin = isOwn ? 'own' : LOOPBACK.test(url.hostname) ? 'loopback' : 'other';
    const prefix = url.pathname.startsWith(this.subPath) ? this.subPath : '/';
    const rest = url.pathname.slice(prefix.length);

    const urlOf: SiteUrl['urlOf'] = (name, { underSubPath } = { underSubPath: false }) => {
      const target = (underSubPath || origin === 'loopback' ? this.subPath : prefix) + name;
      if (origin === 'loopback') return (this.origin ?? '') + target;
      if (isAbsolute(written)) return (written.startsWith('//') ? `//${url.host}` : url.origin) + target;
      if (/^[/\\]/.test(written)) return target;
      return path.posix.relative(base.pathname.replace(/[^/]*$/, ''), target);
    };
    return { name: decodeLeniently(rest), encoded: rest + url.search, origin, urlOf };
  }
}
