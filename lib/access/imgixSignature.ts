import { hash } from 'node:crypto';
import { sameSecret } from '../support/crypto';
import type { ImgixSignature } from '../urls/nativeUrl';
import type { ValidSignature } from './signing';

/** imgix signs with the MD5 of its token followed by the URL. Any signing key may be that token. */
export function checkImgixSignature(
  { digest, texts, expires }: ImgixSignature,
  keys: string[],
): ValidSignature | 'wrong' | 'expired' {
  const isValid = keys.some((key) =>
    texts.some((text) => sameSecret(digest, hash('md5', key + text, 'hex'))),
  );
  if (!isValid) return 'wrong';
  return expires && expires * 1000 <= Date.now() ? 'expired' : { covers: 'url', expires };
}
