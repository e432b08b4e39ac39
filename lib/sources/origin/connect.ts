import { lookup } from 'node:dns';
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { isIP, type LookupFunction } from 'node:net';
import { CropUpError, quote } from '../../support/errors';
import { mayConnectTo } from './addresses';

const refusal = (host: string) =>
  new CropUpError(
    'remote_not_allowed',
    `The host ${quote(host)} has a private or local address, which is not in CROPUP_REMOTE_PRIVATE_RANGES.`,
  );

/** The socket gets the very addresses that were checked, so a name cannot change its answer in between. */
const checkedLookup =
  (privateRanges: string[]): LookupFunction =>
  (host, options, done) =>
    lookup(host, { ...options, all: true }, (error, found) => {
      if (error) return done(error, []);
      const allowed = found.filter(({ address }) => mayConnectTo(address, privateRanges));
      const [first] = allowed;
      if (!first) done(refusal(host), []);
      else if (options.all) done(null, allowed);
      else done(null, first.address, first.family);
    });

/** One GET, on a connection of its own. Resolves with the headers; `signal` also ends the body. */
export function connect(
  url: URL,
  options: { headers: Record<string, string>; signal: AbortSignal; privateRanges: string[] },
): Promise<IncomingMessage> {
  const { headers, signal, privateRanges } = options;
  return new Promise((resolve, reject) => {
    // An address that is written out is never looked up.
    const literal = url.hostname.replace(/^\[|\]$/g, '');
    if (isIP(literal) && !mayConnectTo(literal, privateRanges)) return reject(refusal(url.hostname));
    (url.protocol === 'https:' ? https : http)
      .get(url, { headers, signal, agent: false, lookup: checkedLookup(privateRanges) }, resolve)
      .on('error', reject);
  });
}
