import sharp from 'sharp';
import type { Size } from '../../../crop';
import { roundSize } from '../../../crop/rect';
import { decodeText } from '../../../support/decodeText';
import { toPixels } from '../../pixels';
import { RasterFile } from '../raster/RasterFile';
import { withPlainValues } from './cssValues';
import { withVariablesResolved } from './cssVariables';
import { rootBackground, statedSize, withSize } from './rootElement';

const EMBEDDED_DRAWING = /(data:image\/svg\+xml[^,"']{0,50};base64,)([\w+/=\s]+)(?=["'])/g;

const LEFT_OUT: [RegExp, string][] = [
  [/<(\w+:)?foreignObject\b(?![^>]*ns_ai)/, 'Text in a foreignObject is left out.'],
  [
    /<(\w+:)?(image|feImage|use)\s[^>]*href\s*=\s*["']\s*(?!data:|#)[^\s"']/,
    'A picture that is linked, and not embedded, is left out.',
  ],
  [/@import\b|<\?xml-stylesheet/, 'A linked style sheet or font is not loaded.'],
  [
    /@font-face\b|<font[\s>]/,
    'The drawing’s own fonts are replaced by the server’s. Convert its text to outlines.',
  ],
  [/<(animate\w*|set)\s|@keyframes\b/, 'The drawing is shown without its animation.'],
  [/transform-box\s*:\s*(fill|stroke)-box/, 'Shapes that use transform-box may be out of place.'],
  [/<script[\s>]/, 'Whatever the drawing’s script would draw is left out.'],
  [/<(meshgradient|hatch)[\s>]/i, 'Mesh gradients and hatches are left out.'],
];

/** The declaration goes too, because the text is UTF-8 by now. */
const withoutComments = (markup: string) =>
  markup
    .replace(/^\s*<\?xml\s.*?\?>/s, '')
    .replace(/(<!\[CDATA\[.*?\]\]>)|<!--.*?-->/gs, (_, kept?: string) => kept ?? '');

/**
 * From a buffer, librsvg has no base URL, and so loads no file or URL that the drawing names. libvips knows an SVG
 * by `<svg` in its first kilobyte.
 */
const open = (markup: string) =>
  sharp(Buffer.from(`<!--<svg-->${markup}`), { limitInputPixels: false, unlimited: true });

/** A drawing that states no size is as large as what it shows. */
const sizeOf = async (markup: string): Promise<Size> => statedSize(markup) ?? (await open(markup).metadata());

export async function readSvgFacts(text: string) {
  const markup = withoutComments(text);
  const notices = LEFT_OUT.filter(([sign]) => sign.test(markup)).map(([, notice]) => notice);
  return { ...roundSize(await sizeOf(withPlainValues(markup))), notices };
}

/** The drawing in terms that librsvg knows, and likewise those that it embeds. */
function simplify(text: string): string {
  const markup = withoutComments(text).replace(EMBEDDED_DRAWING, (url, start: string, data: string) => {
    const inner = decodeText(Buffer.from(data, 'base64'));
    return inner ? start + Buffer.from(simplify(inner)).toString('base64') : url;
  });
  return withPlainValues(/var\(\s*--/.test(markup) ? withVariablesResolved(markup) : markup);
}

export async function rasteriseSvg(text: string, size: Size, file: string): Promise<void> {
  const markup = simplify(text);
  const own = statedSize(markup);
  // A style sheet may still give it another size.
  const image = open(own ? withSize(markup, own, size) : markup).resize({ ...size, fit: 'fill' });
  const background = rootBackground(markup);
  const { data, ...shape } = await toPixels(background ? image.flatten({ background }) : image);
  RasterFile.writeWhole(file, { ...shape, bits: 8 }, {}, data);
}
