import { isTokenString, isTokenURL, tokenizer } from '@csstools/css-tokenizer';
import type { Span } from './pageText';

export interface FoundUrl extends Span {
  url: string;
}

/** Cheap, and true of every text that holds a CropUp URL. */
export const MAY_HOLD_CROP = /img(\\?[/?]|&#)/;

/** Every `url()`, and every string, since `image-set()` and a quoted `url()` hold theirs as one. */
export function findInCss(css: string): FoundUrl[] {
  const found: FoundUrl[] = [];
  if (!MAY_HOLD_CROP.test(css)) return found;
  for (const tokens = tokenizer({ css }); !tokens.endOfFile();) {
    const token = tokens.nextToken();
    if (!isTokenURL(token) && !isTokenString(token)) continue;
    const [, raw, start, , { value }] = token;
    const [before, after] = isTokenURL(token) ? [/^[^(]*\(\s*/, /\s*\)?$/] : [/^./, /["']?$/];
    const end = start + raw.length - after.exec(raw)![0].length;
    found.push({ url: value, start: start + before.exec(raw)![0].length, end });
  }
  return found;
}
