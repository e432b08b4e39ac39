import type { Size } from '../../crop';
import { BLACK, WHITE, cssColour, isLight } from '../../support/colour';
import type { Font } from '../../support/fonts';
import type { TextMark } from '../../urls/effects/watermark';
import { element, openMarkup } from '../artwork/markup';
import { layOutText } from '../lettering/layOutText';

export type PlannedText = Omit<TextMark, 'font'> & { font: Font };

// It is scaled to its place afterwards, so only the ratio of these counts.
const SIZE = 100;
const OUTLINE = 4;

/** The text with a thin outline of the opposite tone, so that it can be read on any picture. */
export async function drawTextMark({ text, font, colour }: PlannedText) {
  const { path, ink } = await layOutText(text, { font, size: SIZE, align: 'center' });
  const view = {
    x: ink.x - OUTLINE,
    y: ink.y - OUTLINE,
    width: ink.width + 2 * OUTLINE,
    height: ink.height + 2 * OUTLINE,
  };
  const stroke = cssColour({ ...(isLight(colour) ? BLACK : WHITE), alpha: colour.alpha / 2 });
  const markup = element('path', {
    d: path,
    fill: cssColour(colour),
    stroke,
    'stroke-width': 2 * OUTLINE,
    'stroke-linejoin': 'round',
    'paint-order': 'stroke',
  });
  return { shape: view, open: async (size: Size) => openMarkup(markup, size, view) };
}
