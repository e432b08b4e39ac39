import { isNotModified, notModifiedAnswer } from '../../delivery/answers';
import { streamOriginal } from '../../library/streamOriginal';
import { originalLost } from '../../store/files/originals';
import { contentDisposition } from '../../support/contentDisposition';
import { nameOf } from '../../support/picturePaths';
import { rangeOf, sliceStream } from '../byteRanges';
import type { ApiAnswer, Context } from '../route';

/** A PDF as the file that it is, or `undefined` if the URL is for a picture. */
export async function document({ service, request, ...native }: Context): Promise<ApiAnswer | undefined> {
  const found = await service.delivery.document(request, native);
  if (!found) return undefined;
  const { record, file, known } = found;
  if (isNotModified(request, known)) return notModifiedAnswer(known);
  const range = rangeOf(request, record.bytes, known.etag);
  if (range && range.start === range.end) {
    const headers = {
      'Content-Range': `bytes */${record.bytes}`,
      'Content-Length': '0',
      'Cache-Control': 'no-store',
    };
    return { status: 416, headers };
  }

  const whole = await streamOriginal(service, file);
  if (!whole) throw originalLost('missing');
  // With no sandbox, in which browsers will not open their viewer.
  const headers = {
    ...known.headers,
    'Content-Type': 'application/pdf',
    'Content-Length': String(range ? range.end - range.start : record.bytes),
    'Content-Disposition': contentDisposition('inline', nameOf(record.path)),
    'Accept-Ranges': 'bytes',
    'X-Content-Type-Options': 'nosniff',
  };
  if (!range) return { status: 200, headers, body: whole };
  const part = `bytes ${range.start}-${range.end - 1}/${record.bytes}`;
  return { status: 206, headers: { ...headers, 'Content-Range': part }, body: sliceStream(whole, range) };
}
