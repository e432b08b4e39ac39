import { readFileSync } from 'node:fs';
import { sha256 } from './crypto';
import { CropUpError, codeOf, quote } from './errors';

export const BUILT_IN_FONTS = (['sans', 'serif', 'mono'] as const).flatMap((family) =>
  (['', '-bold', '-italic', '-bold-italic'] as const).map((style) => `${family}${style}` as const),
);

export type BuiltInFont = (typeof BUILT_IN_FONTS)[number];

const SFNT_SIGNS = ['\0\x01\0\0', 'true', 'OTTO'];
const [TABLES_AT, TABLE_BYTES] = [12, 16];

/** A font of the site's own, read once. */
export class SiteFont {
  readonly bytes: Buffer;
  readonly checksum: string;

  /** Throws a plain error that says what is wrong with the file. */
  constructor(readonly file: string) {
    try {
      this.bytes = readFileSync(file);
    } catch (cause) {
      throw new Error(`cannot read ${file} (${codeOf(cause)})`, { cause });
    }
    if (!this.isWoff2 && !SFNT_SIGNS.includes(this.bytes.toString('latin1', 0, 4)))
      throw new Error(`${file} is not a TTF, OTF or WOFF2 font`);
    if (this.isCutOff()) throw new Error(`${file} is truncated`);
    this.checksum = sha256(this.bytes);
  }

  get isWoff2(): boolean {
    return this.bytes.toString('latin1', 0, 4) === 'wOF2';
  }

  /** A cache key or a revision then changes with the font, and not with where it lies. */
  toJSON(): string {
    return this.checksum;
  }

  private isCutOff(): boolean {
    const { bytes } = this;
    if (bytes.length < TABLES_AT) return true;
    if (this.isWoff2) return bytes.readUInt32BE(8) > bytes.length;
    const tables = Array.from(
      { length: bytes.readUInt16BE(4) },
      (_, index) => TABLES_AT + index * TABLE_BYTES,
    );
    return tables.some(
      (at) =>
        at + TABLE_BYTES > bytes.length ||
        bytes.readUInt32BE(at + 8) + bytes.readUInt32BE(at + 12) > bytes.length,
    );
  }
}

export type Font = BuiltInFont | SiteFont;
export type SiteFonts = Record<string, SiteFont>;

/** In any letter case. `given` is what the error calls the name. */
export function findFont(name: string, fonts: SiteFonts = {}, given = 'font'): Font {
  const all: [string, Font][] = [
    ...Object.entries(fonts),
    ...BUILT_IN_FONTS.map((font): [string, Font] => [font, font]),
  ];
  const found = all.find(([each]) => each.toLowerCase() === name.trim().toLowerCase());
  if (found) return found[1];
  const names = new Set(all.map(([each]) => each));
  throw new CropUpError(
    'invalid_parameter',
    `${given} is ${quote(name)}. Expected one of ${[...names].join(', ')}.`,
  );
}
