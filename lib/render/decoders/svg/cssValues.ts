import { calc } from '@csstools/css-calc';
import { color, serializeRGB } from '@csstools/css-color-parser';
import {
  isFunctionNode,
  isTokenNode,
  parseListOfComponentValues,
  replaceComponentValues,
  stringify,
  type ComponentValue,
} from '@csstools/css-parser-algorithms';
import { isTokenComma, tokenize } from '@csstools/css-tokenizer';

const PIXELS_IN: Record<string, number> = {
  in: 96,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
  q: 96 / 101.6,
  pt: 96 / 72,
  pc: 16,
};
const PHYSICAL_LENGTH = /(?<![\w#.%/+])(?<![\w#]-)(\d*\.?\d+(?:e[+-]?\d+)?)(in|cm|mm|q|pt|pc)(?![\w-])/gi;
const MODERN_COLOUR = /\b(oklch|oklab|lch|lab|hwb|color|color-mix|light-dark)\(|\(\s*from\s/i;
const STYLED_ATTRIBUTE =
  /(\s(?:style|fill|stroke|[\w-]*color|[cdfr]?[xy][12]?|r|width|height|font-size|stroke-(?:width|dash\w+)|\w+-spacing|marker(?:Width|Height)|textLength)\s*=\s*)(["'])(.*?)\2/gs;
const STYLE_SHEET_OR_TAG = /<((?:\w+:)?style)\b[^>]*(?<!\/)>.*?<\/\1>|<\w(?:"[^"]*"|'[^']*'|[^"'>])*>/gs;
const DECLARED_VALUE = /(?<=[{;]\s*[\w-]+\s*:)[^{};]+/g;

/** Replaces calls of functions in a CSS value with what `replace` makes of them, if anything. */
export function replaceCalls(
  css: string,
  replace: (name: string, parts: string[], call: ComponentValue) => string | undefined,
): string {
  const parse = (text: string) => parseListOfComponentValues(tokenize({ css: text }));
  const replaced = replaceComponentValues([parse(css)], (node) => {
    if (!isFunctionNode(node)) return undefined;
    const parts = [''];
    for (const part of node.value) {
      if (isTokenNode(part) && isTokenComma(part.value)) parts.push('');
      else parts[parts.length - 1] += part.toString();
    }
    const text = replace(node.getName().toLowerCase(), parts, node);
    return text === undefined ? undefined : parse(text);
  });
  return stringify(replaced);
}

function plainColours(css: string): string {
  if (!MODERN_COLOUR.test(css)) return css;
  const inLight = replaceCalls(css, (name, [light]) => (name === 'light-dark' ? light : undefined));
  return replaceCalls(inLight, (_name, _parts, call) => {
    const parsed = color(call);
    // Browsers clip a colour that is beyond sRGB.
    return parsed ? serializeRGB(parsed, false).toString() : undefined;
  });
}

/** `undefined` unless the value is one solid colour. */
export function solidColour(css: string): string | undefined {
  const [value] = parseListOfComponentValues(tokenize({ css: css.trim() }));
  const parsed = value && color(value);
  return parsed && parsed.alpha === 1 ? serializeRGB(parsed, false).toString() : undefined;
}

/** librsvg, as libvips runs it, takes an inch for 72 pixels. */
export const inPixels = (css: string): string =>
  css.replace(
    PHYSICAL_LENGTH,
    (_, count: string, unit: string) => `${Number(count) * (PIXELS_IN[unit.toLowerCase()] ?? 1)}px`,
  );

const workedOut = (css: string) => (/\b(calc|min|max|clamp)\(/.test(css) ? calc(css) : css);

/** Writes the colours and lengths of a drawing in the forms that librsvg reads as a browser does. */
export function withPlainValues(markup: string): string {
  const plain = (css: string) => workedOut(inPixels(plainColours(css)));
  return markup.replace(STYLE_SHEET_OR_TAG, (part, styleTag?: string) =>
    styleTag
      ? part.replace(DECLARED_VALUE, plain)
      : part.replace(
          STYLED_ATTRIBUTE,
          (_, name: string, quote: string, value: string) => name + quote + plain(value) + quote,
        ),
  );
}
