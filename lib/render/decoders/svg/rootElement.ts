import type { Size } from '../../../crop';
import { scaleSize } from '../../../crop/rect';
import { inPixels, solidColour } from './cssValues';

const ROOT_TAG = /<(?:\w+:)?svg\b(?:"[^"]*"|'[^']*'|[^"'>])*>/;
const ATTRIBUTE = /\s([\w:.-]+)\s*=\s*(["'])(.*?)\2/gs;
const ROOT_RULE = /[>}[]\s*(?:svg|:root)\s*\{([^}]*)\}/g;
const FONT_PIXELS: Record<string, number> = { em: 16, rem: 16, ex: 8 };
/** A lone viewBox is taken as pixels only while that is a sensible size. */
const LONGEST_UNSIZED_SIDE = 4096;
/** What browsers give a drawing that has no size. */
const DEFAULT_SIDE = 300;

function readRoot(markup: string) {
  const tag = ROOT_TAG.exec(markup)?.[0] ?? '';
  const attributes = new Map([...tag.matchAll(ATTRIBUTE)].map(([, name, , value]) => [name, value]));
  const length = (name: string) => {
    const styled = new RegExp(`(?:^|;)\\s*${name}\\s*:([^;%]+)(?:;|$)`).exec(
      attributes.get('style') ?? '',
    )?.[1];
    const text = inPixels(styled ?? attributes.get(name) ?? '').trim();
    const [, count, unit = ''] = /^([\d.e+]+?)(px|r?em|ex)?$/i.exec(text) ?? [];
    return Number(count) * (FONT_PIXELS[unit] ?? 1) || undefined;
  };
  const [, , boxWidth = 0, boxHeight = 0] =
    attributes
      .get('viewBox')
      ?.trim()
      .split(/[\s,]+/)
      .map(Number) ?? [];
  const box = boxWidth > 0 && boxHeight > 0 ? { width: boxWidth, height: boxHeight } : undefined;
  return { width: length('width'), height: length('height'), box, attributes };
}

/** In pixels, not rounded. `undefined` if the drawing does not tell. */
export function statedSize(markup: string): Size | undefined {
  const { width, height, box } = readRoot(markup);
  if (width && height) return { width, height };
  if (!box) return undefined;
  if (width) return scaleSize(box, width / box.width);
  if (height) return scaleSize(box, height / box.height);

  const longest = Math.max(box.width, box.height);
  if (longest > LONGEST_UNSIZED_SIDE) return scaleSize(box, LONGEST_UNSIZED_SIDE / longest);
  const losesShape = Object.values(box).some((side) => Math.abs(Math.round(side) / side - 1) > 0.02);
  return scaleSize(box, longest < 4 || losesShape ? Math.max(1, DEFAULT_SIDE / longest) : 1);
}

/** A browser paints the root's CSS background, and librsvg does not. Diagram tools rely on that. */
export function rootBackground(markup: string): string | undefined {
  const rules = [...markup.matchAll(ROOT_RULE)].map(([, declarations]) => declarations);
  const declared = [...rules, readRoot(markup).attributes.get('style')].join(';');
  const value = [...declared.matchAll(/background(?:-color)?\s*:([^;!]+)/g)].at(-1)?.[1];
  return value && solidColour(value);
}

/** Makes a drawing of the size `own` fill `size`. Its text gets a browser's size, where librsvg's is 12. */
export function withSize(markup: string, own: Size, { width, height }: Size): string {
  const { box, attributes } = readRoot(markup);
  const fontSize = attributes.has('font-size') ? '' : ` font-size="${FONT_PIXELS.em}"`;
  const replaced = box ? ['width', 'height'] : ['width', 'height', 'viewBox', 'preserveAspectRatio'];
  const added = box ? '' : ` viewBox="0 0 ${own.width} ${own.height}" preserveAspectRatio="none"`;
  const rewrite = (attribute: string, name: string) => {
    if (name === 'style') return attribute.replace(/(?<![\w-])(width|height)\s*:[^;"']*;?/g, '');
    return replaced.includes(name) ? '' : attribute;
  };
  return markup.replace(ROOT_TAG, (tag) =>
    tag
      .replace(ATTRIBUTE, rewrite)
      .replace(/^<[\w:]+/, `$& width="${width}" height="${height}"${added}${fontSize}`),
  );
}
