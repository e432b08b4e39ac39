import bidiFactory from 'bidi-js';
import type { Font } from '../../support/fonts';
import { Typeface, type Glyph } from './Typeface';

const bidi = bidiFactory();

/** A stretch of one direction in one typeface. */
interface Run {
  text: string;
  level: number;
  typeface: Typeface;
}

type TypefaceFor = (character: string) => Typeface;

export type Direction = 'ltr' | 'rtl';

export const directionOf = (paragraph: string): Direction =>
  bidi.getEmbeddingLevels(paragraph).paragraphs[0]?.level ? 'rtl' : 'ltr';

/** A line's glyphs from left to right, whichever way its words run. */
export function shapeLine(line: string, typefaceFor: TypefaceFor, direction: Direction): Glyph[] {
  const embedding = bidi.getEmbeddingLevels(line, direction);
  const runAt: Run[] = [];
  for (const character of line) {
    const level = embedding.levels[runAt.length] ?? 0;
    const typeface = typefaceFor(character);
    const last = runAt.at(-1);
    const run = last?.level === level && last.typeface === typeface ? last : { text: '', level, typeface };
    run.text += character;
    runAt.push(...Array<Run>(character.length).fill(run));
  }
  const runs = new Set(bidi.getReorderedIndices(line, embedding).flatMap((index) => runAt[index] ?? []));
  return [...runs].flatMap(({ text, level, typeface }) => typeface.shape(text, level % 2 === 1));
}

export const widthOf = (glyphs: Glyph[]): number => glyphs.reduce((sum, { advance }) => sum + advance, 0);

/** The upright sans has the most scripts, so it stands in for what another font lacks. */
export async function openFont(font: Font): Promise<TypefaceFor> {
  const own = await Typeface.of(font);
  const standIn = typeof font === 'string' && font.includes('bold') ? 'sans-bold' : 'sans';
  return (character) => (own.has(character) ? own : Typeface.named(standIn));
}
