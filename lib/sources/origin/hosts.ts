import { CropUpError, quote } from '../../support/errors';

const MAX_URL_LENGTH = 2048;

/** The URL that a `src` holds, or `undefined` if it is a path in the library. */
export function remoteUrlOf(src: string): URL | undefined {
  if (!/^https?:\/\//i.test(src)) return undefined;
  if (src.length > MAX_URL_LENGTH || !URL.canParse(src)) {
    throw new CropUpError(
      'invalid_parameter',
      `src is ${quote(src)}. Expected a valid URL of at most ${MAX_URL_LENGTH} characters.`,
    );
  }
  const url = new URL(src);
  url.hash = '';
  return url;
}

/** An entry that names no port stands for the usual one of http and of https. */
export function isAllowedHost(url: URL, hosts: string[]): boolean {
  const usualPort = url.protocol === 'https:' ? 443 : 80;
  const spellings = url.port ? [url.host] : [url.host, `${url.host}:${usualPort}`];
  return spellings.some((host) =>
    hosts.some((entry) => (entry.startsWith('*.') ? host.endsWith(entry.slice(1)) : host === entry)),
  );
}

/** Holds for the URL that was asked for, and again for each one that a redirect leads to. */
export function checkUrl(url: URL, hosts: string[], redirectedFrom?: URL): void {
  const refuse = (reason: string) =>
    new CropUpError(
      'remote_not_allowed',
      `${redirectedFrom ? 'The origin redirects, but' : 'The picture is remote, and'} ${reason}.`,
    );
  const protocols = redirectedFrom?.protocol === 'https:' ? ['https:'] : ['http:', 'https:'];
  if (!protocols.includes(url.protocol))
    throw refuse(`${redirectedFrom?.protocol} may not lead to ${url.protocol}`);
  if (!isAllowedHost(url, hosts)) throw refuse(`the host ${quote(url.host)} is not in CROPUP_REMOTE_HOSTS`);
  if (url.username || url.password) throw refuse('a URL may not hold a user name or a password');
}
