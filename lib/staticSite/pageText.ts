import { isUtf8 } from 'node:buffer';
import { unicodeEncodingOf } from '../support/decodeText';

/** A page or a style sheet as text that gives the very same bytes again. */
export interface PageText {
  text: string;
  /** Whether a browser is sure to read it as Unicode. If not, only ASCII may be added to it. */
  isUnicode: boolean;
  encode(text: string): Buffer;
}

export function decodePage(bytes: Buffer): PageText {
  const encoding = unicodeEncodingOf(bytes);
  if (encoding !== 'utf-8' && bytes.length % 2 === 0) {
    const inOrder = (units: Buffer) => (encoding === 'utf-16be' ? Buffer.from(units).swap16() : units);
    const encode = (text: string) => inOrder(Buffer.from(text, 'utf16le'));
    return { text: inOrder(bytes).toString('utf16le'), isUnicode: true, encode };
  }
  // Latin-1 has a character for every byte, and markup is ASCII in all the older encodings.
  const as = isUtf8(bytes) ? 'utf8' : 'latin1';
  const text = bytes.toString(as);
  const isUnicode = as === 'utf8' && /^\ufeff|<meta[^>]+charset\s*=\s*["']?utf-?8/i.test(text.slice(0, 1024));
  return { text, isUnicode, encode: (changed) => Buffer.from(changed, as) };
}

/** From `start` up to `end`, in the text. */
export interface Span {
  start: number;
  end: number;
}

export interface Change extends Span {
  text: string;
}

/** Changes must not overlap. It also gives those that undo them. */
export function applyChanges(text: string, changes: Change[]): { text: string; undo: Change[] } {
  const undo: Change[] = [];
  let [result, at] = ['', 0];
  for (const change of changes.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (change.start < at) throw new Error(`Two changes to a page overlap at ${change.start}.`);
    result += text.slice(at, change.start);
    const start = result.length;
    undo.push({ start, end: start + change.text.length, text: text.slice(change.start, change.end) });
    result += change.text;
    at = change.end;
  }
  return { text: result + text.slice(at), undo };
}
