import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import type { Settings } from '../../settings/readSettings';
import { CropUpError, codeOf, describeBytes, isCropUpError } from '../../support/errors';
import { connect } from './connect';
import { freshSeconds } from './freshness';
import { checkUrl } from './hosts';

export const USER_AGENT = 'CropUp';

export interface Download {
  validators: OriginValidators;
  /** For how long it may be used without asking again. */
  freshMs: number;
  /** Absent if the origin says that the copy is still good. */
  bytes?: Buffer;
}

export interface OriginValidators {
  etag: string | null;
  lastModified: string | null;
}

/** URLs that start with `base` need no listed host. */
type Rules = Settings['remote'] & { base?: string };

const REDIRECTS = [301, 302, 303, 307, 308];

const unavailable = (problem: string, cause?: unknown) =>
  new CropUpError('remote_unavailable', `The picture’s origin ${problem}.`, { cause });

/** Fetches a file within the limits. The time limit is for all of it, redirects and body together. */
export async function download(url: URL, rules: Rules, known?: OriginValidators): Promise<Download> {
  const signal = AbortSignal.timeout(Math.ceil(rules.timeoutMs));
  const conditions = {
    ...(known?.etag && { 'If-None-Match': known.etag }),
    ...(known?.lastModified && { 'If-Modified-Since': known.lastModified }),
  };
  let response: IncomingMessage | undefined;
  try {
    response = await followRedirects(url, rules, signal, conditions);
    const { statusCode, headers } = response;
    if (statusCode === 304 && known) return cachingOf(headers, known);
    if (statusCode === 200) return { ...cachingOf(headers), bytes: await readBody(response, rules.maxBytes) };
    if (statusCode === 404 || statusCode === 410)
      throw new CropUpError('not_found', 'The origin has no such picture.');
    throw unavailable(`answered ${statusCode}`);
  } catch (cause) {
    if (isCropUpError(cause)) throw cause;
    if (signal.aborted) throw unavailable(`did not send it within ${rules.timeoutMs / 1000} s`);
    throw unavailable(`cannot be reached, or broke off (${codeOf(cause) ?? 'no reason given'})`, cause);
  } finally {
    response?.destroy();
  }
}

const cachingOf = (headers: IncomingHttpHeaders, known?: OriginValidators): Download => ({
  validators: {
    etag: headers.etag ?? known?.etag ?? null,
    lastModified: headers['last-modified'] ?? known?.lastModified ?? null,
  },
  freshMs: freshSeconds(headers) * 1000,
});

const hostsFor = (url: URL, { hosts, base }: Rules) =>
  base && url.href.startsWith(base) ? [url.host] : hosts;

async function followRedirects(start: URL, rules: Rules, signal: AbortSignal, conditions: object) {
  // Naming no format gets the original from an origin that would otherwise convert it.
  const headers = { 'User-Agent': USER_AGENT, Accept: '*/*', 'Accept-Encoding': 'identity', ...conditions };
  checkUrl(start, hostsFor(start, rules));
  for (let url = start, count = 0; ; count++) {
    const response = await connect(url, { headers, signal, privateRanges: rules.privateRanges });
    const { location } = response.headers;
    if (!location || !REDIRECTS.includes(response.statusCode ?? 0)) return response;
    response.destroy();
    if (count >= rules.maxRedirects) throw unavailable(`redirects more than ${rules.maxRedirects} times`);
    if (!URL.canParse(location, url)) throw unavailable('redirects to something that is not a URL');
    const next = new URL(location, url);
    checkUrl(next, hostsFor(next, rules), url);
    url = next;
  }
}

async function readBody(response: IncomingMessage, maxBytes: number): Promise<Buffer> {
  const tooLarge = () =>
    new CropUpError('remote_too_large', `The remote file is over the limit of ${describeBytes(maxBytes)}.`);
  if (Number(response.headers['content-length']) > maxBytes) throw tooLarge();
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks, size);
}
