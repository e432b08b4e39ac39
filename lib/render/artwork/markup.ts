import sharp, { type Sharp } from 'sharp';
import type { Rect, Size } from '../../crop';
import { cssColour, type Colour } from '../../support/colour';

export type Attributes = Record<string, string | number | undefined>;

/** One SVG element. `children` is markup, and values are escaped. */
export function element(name: string, attributes: Attributes, children = ''): string {
  const escape = (text: string) => text.replace(/[<&"]/g, (character) => `&#${character.charCodeAt(0)};`);
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escape(String(value))}"`,
  );
  return `<${name}${written.join('')}>${children}</${name}>`;
}

/** Draws the part `view` of some SVG elements at `size`. From a buffer, librsvg loads no file or URL. */
export function openMarkup(
  markup: string,
  { width, height }: Size,
  view: Rect = { x: 0, y: 0, width, height },
): Sharp {
  const viewBox = [view.x, view.y, view.width, view.height].join(' ');
  const root = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox, preserveAspectRatio: 'none' };
  return sharp(Buffer.from(element('svg', root, markup)), { limitInputPixels: false });
}

/** Fills the whole picture, if there is a colour. */
export const backdrop = (colour: Colour | undefined): string =>
  colour ? element('rect', { width: '100%', height: '100%', fill: cssColour(colour) }) : '';
