import { contentDisposition } from '../support/contentDisposition';
import type { Ignored, NativeUrl } from './nativeUrl';

const IGNORED_HEADER = 'X-CropUp-Ignored';
// Proxies refuse an answer whose headers outgrow their buffer, which is 4 KB in nginx.
const MOST_NAMES = 20;
const LONGEST_NAME = 40;

/** The names in a form that is safe in a header and in a log, and short enough for both. */
export function printableNames({ names }: Ignored): string[] {
  const printable = names.slice(0, MOST_NAMES).map((name) => encodeURIComponent(name).slice(0, LONGEST_NAME));
  return names.length > MOST_NAMES ? [...printable, '...'] : printable;
}

/** What a URL adds to the headers of its picture. */
export function answerHeaders({
  ignored,
  download,
}: Pick<NativeUrl, 'ignored' | 'download'>): Record<string, string> {
  return {
    ...(ignored && {
      [IGNORED_HEADER]: printableNames(ignored).join(', '),
      'Access-Control-Expose-Headers': IGNORED_HEADER,
    }),
    ...(download && { 'Content-Disposition': contentDisposition('attachment', download) }),
  };
}
