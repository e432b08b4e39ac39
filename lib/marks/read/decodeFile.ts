import { decodeText, unicodeEncodingOf } from '../../support/decodeText';
import { quote } from '../../support/errors';
import { invalid } from '../../support/problems';

export interface DecodedFile {
  text: string;
  /** Set where the encoding had to be assumed. */
  note?: string;
}

const XLSX_AND_XLS = ['504b0304', 'd0cf11e0'];
const ASSUMED = 'It is not UTF-8, so it was read as Windows-1252. If names look wrong, give --encoding.';

/** What a byte-order mark says comes first, then `encoding`, then UTF-8, then Windows-1252. */
export function decodeFile(bytes: Buffer, encoding?: string): DecodedFile {
  if (XLSX_AND_XLS.includes(bytes.toString('hex', 0, 4))) {
    throw invalid('This is a spreadsheet or an archive, not text. Save it as CSV.');
  }
  const isMarked = unicodeEncodingOf(bytes) !== 'utf-8' || bytes.toString('hex', 0, 3) === 'efbbbf';
  const unicode = decodeText(bytes);
  let decoded: DecodedFile;
  if (encoding && !isMarked) decoded = { text: decodeAs(bytes, encoding) };
  else if (unicode !== undefined || isMarked) decoded = { text: unicode ?? '\0' };
  else decoded = { text: decodeAsWindows(bytes), note: ASSUMED };

  if (decoded.text.includes('\0')) throw invalid('This is not text in UTF-8 or UTF-16. Save it as UTF-8.');
  // Files that were joined have a mark in the middle, and old Windows tools end theirs with Ctrl-Z.
  const text = decoded.text
    .replaceAll('\ufeff', '')
    .replaceAll('\x1a', '')
    .replace(/\r*\n|\r/g, '\n');
  return { ...decoded, text };
}

/** A file that is UTF-8 but for a few bytes would come out with every accent wrong. */
function decodeAsWindows(bytes: Buffer): string {
  const text = bytes.toString('utf8');
  if (!/[^\p{ASCII}\ufffd]/u.test(text)) return decodeAs(bytes, 'windows-1252');
  const line = text.slice(0, text.indexOf('\ufffd')).split('\n').length;
  throw invalid(
    `line ${line}: This is not UTF-8, though other parts are. Mend the line, or give --encoding.`,
  );
}

function decodeAs(bytes: Buffer, encoding: string): string {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // As a stream, because Node 20 otherwise takes Windows-1252 for Latin-1 and loses €, ’ and Š.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (error) {
    throw invalid(
      error instanceof RangeError
        ? `There is no encoding ${quote(encoding)}. Expected one such as windows-1250 or shift_jis.`
        : `This is not ${encoding} text.`,
    );
  }
}
