import colourNames from 'color-name';

export interface Colour {
  r: number;
  g: number;
  b: number;
  alpha: number;
}

export const CLEAR: Colour = { r: 0, g: 0, b: 0, alpha: 0 };
export const BLACK: Colour = { r: 0, g: 0, b: 0, alpha: 1 };
export const WHITE: Colour = { r: 255, g: 255, b: 255, alpha: 1 };

/** A CSS colour name, or 3, 4, 6 or 8 hex digits with or without `#`. */
export function parseColour(text: string): Colour | undefined {
  const name = text.trim().toLowerCase();
  if (name === 'transparent') return { r: 255, g: 255, b: 255, alpha: 0 };
  if (Object.hasOwn(colourNames, name)) {
    const [r, g, b] = colourNames[name as keyof typeof colourNames];
    return { r, g, b, alpha: 1 };
  }
  const hex = /^#?([0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})$/.exec(name)?.[1];
  if (!hex) return undefined;
  const [r = 0, g = 0, b = 0, alpha = 255] = Buffer.from(
    hex.length <= 4 ? hex.replace(/./g, '$&$&') : hex,
    'hex',
  );
  return { r, g, b, alpha: alpha / 255 };
}

export const cssColour = ({ r, g, b, alpha }: Colour): string => `rgba(${r},${g},${b},${alpha.toFixed(4)})`;

export const isLight = ({ r, g, b }: Colour): boolean => 0.2126 * r + 0.7152 * g + 0.0722 * b > 140;
