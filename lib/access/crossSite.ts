import { CropUpError } from '../support/errors';
import type { Caller } from './caller';

export const parseUrl = (text: string | undefined): URL | undefined =>
  text && URL.canParse(text) ? new URL(text) : undefined;

/**
 * Refuses a change that another site made a browser send. `Sec-Fetch-Site` needs no knowledge of the public
 * address, so it holds behind any proxy. Browsers leave it out on plain HTTP, where `Origin` decides. A
 * request with neither comes from no browser.
 */
export function refuseCrossSite(caller: Caller, publicUrl: string | undefined): void {
  const site = caller.header('sec-fetch-site');
  const origin = caller.header('origin');
  const ownHosts = [caller.header('host'), caller.header('x-forwarded-host'), parseUrl(publicUrl)?.host];
  const isOwn = site
    ? ['same-origin', 'none'].includes(site)
    : !origin || ownHosts.includes(parseUrl(origin)?.host ?? '');
  if (isOwn) return;
  throw new CropUpError(
    'cross_site',
    'This request came from another site. If CropUp is behind a proxy, pass on the Host header or set CROPUP_PUBLIC_URL.',
  );
}

/** Whether the browser reached CropUp by HTTPS, in which case its cookie must never travel without. */
export const isHttps = (caller: Caller): boolean =>
  caller.header('origin')?.startsWith('https:') ?? caller.header('x-forwarded-proto') === 'https';
