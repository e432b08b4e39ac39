import { isUtf8 } from 'node:buffer';
import { decodeAs, guessEncoding } from '../../support/guessEncoding';

/** Enough to tell by. */
const SAMPLE_BYTES = 8192;

/** Reads the values of one block that does not say how they are encoded. Together they are a better clue than each. */
export class UnmarkedText {
  private readonly encoding: string;
  readonly isGuessed: boolean;

  constructor(values: Buffer[]) {
    const others = values.filter((value) => !isUtf8(value)).flatMap((value) => [value, Buffer.from('\n')]);
    const { encoding, isSure } = guessEncoding(Buffer.concat(others).subarray(0, SAMPLE_BYTES));
    this.encoding = encoding;
    this.isGuessed = !isSure;
  }

  decode = (value: Buffer): string => decodeAs(isUtf8(value) ? 'utf-8' : this.encoding, value);
}
