import { readFileSync } from 'node:fs';
import path from 'node:path';
import * as harfbuzz from 'harfbuzzjs';
import { CropUpError } from '../../support/errors';
import type { BuiltInFont, Font, SiteFont } from '../../support/fonts';
import { packagePath } from '../../support/packageRoot';

const FONT_FILES: Record<BuiltInFont, string> = {
  sans: 'DejaVuSans',
  'sans-bold': 'DejaVuSans-Bold',
  'sans-italic': 'DejaVuSans-Oblique',
  'sans-bold-italic': 'DejaVuSans-BoldOblique',
  serif: 'DejaVuSerif',
  'serif-bold': 'DejaVuSerif-Bold',
  'serif-italic': 'DejaVuSerif-Italic',
  'serif-bold-italic': 'DejaVuSerif-BoldItalic',
  mono: 'DejaVuSansMono',
  'mono-bold': 'DejaVuSansMono-Bold',
  'mono-italic': 'DejaVuSansMono-Oblique',
  'mono-bold-italic': 'DejaVuSansMono-BoldOblique',
};

/** A glyph in its place on a line. All lengths are in ems, and y points up. */
export interface Glyph {
  outline: harfbuzz.SvgPathCommand[];
  advance: number;
  offsetX: number;
  offsetY: number;
}

const opened = new Map<string, Typeface>();
const buffer = new harfbuzz.Buffer();

function readBuiltIn(name: BuiltInFont): Buffer {
  // Not by an import, which a bundler would follow into the fonts.
  const { resolve } = process.getBuiltinModule('node:module').createRequire(packagePath('package.json'));
  return readFileSync(resolve(`dejavu-fonts-ttf/ttf/${FONT_FILES[name]}.ttf`));
}

/** Nothing, if it cannot be unpacked. */
async function unpack({ bytes, isWoff2 }: SiteFont): Promise<Uint8Array> {
  if (!isWoff2) return bytes;
  const { default: decompress } = await import('woff2-encoder/decompress');
  return decompress(bytes).catch(() => new Uint8Array(1));
}

/** One font file: CropUp's or the site's. The machine's own fonts play no part. */
export class Typeface {
  private readonly font: harfbuzz.Font;
  private readonly em: number;
  private readonly isEmpty: boolean;
  private readonly outlines = new Map<number, Glyph['outline']>();

  private constructor(bytes: Uint8Array) {
    const face = new harfbuzz.Face(new harfbuzz.Blob(bytes));
    this.font = new harfbuzz.Font(face);
    this.em = face.upem;
    this.isEmpty = face.collectUnicodes().length === 0;
  }

  static named(name: BuiltInFont): Typeface {
    const typeface = opened.get(name) ?? new Typeface(readBuiltIn(name));
    opened.set(name, typeface);
    return typeface;
  }

  static async of(font: Font): Promise<Typeface> {
    if (typeof font === 'string') return Typeface.named(font);
    const typeface = opened.get(font.checksum) ?? new Typeface(await unpack(font));
    opened.set(font.checksum, typeface);
    // Every letter would come from the stand-in, and nobody would be told.
    if (typeface.isEmpty)
      throw new CropUpError('invalid_setting', `The font ${path.basename(font.file)} is damaged.`);
    return typeface;
  }

  has(character: string): boolean {
    return Boolean(this.font.nominalGlyph(character.codePointAt(0) ?? 0));
  }

  /** The glyphs from left to right, with kerning, ligatures and joined forms. */
  shape(text: string, isRightToLeft: boolean): Glyph[] {
    buffer.reset();
    buffer.addText(text);
    buffer.setDirection(isRightToLeft ? harfbuzz.Direction.RTL : harfbuzz.Direction.LTR);
    buffer.guessSegmentProperties();
    harfbuzz.shape(this.font, buffer);
    const positions = buffer.getGlyphPositions();
    return buffer.getGlyphInfos().map(({ codepoint: id }, index) => {
      const { xAdvance = 0, xOffset = 0, yOffset = 0 } = positions[index] ?? {};
      return {
        outline: this.outlineOf(id),
        advance: xAdvance / this.em,
        offsetX: xOffset / this.em,
        offsetY: yOffset / this.em,
      };
    });
  }

  private outlineOf(id: number): Glyph['outline'] {
    const outline =
      this.outlines.get(id) ??
      this.font
        .glyphToJson(id)
        .map(({ type, values }) => ({ type, values: values.map((value) => value / this.em) }));
    this.outlines.set(id, outline);
    return outline;
  }
}
