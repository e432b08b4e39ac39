export type ArgsErrorCode = 'invalid_args' | 'unknown_mode' | 'unknown_alias';

/** A crop that cannot be understood. The message is safe to show to whoever asked. */
export class ArgsError extends Error {
  override name = 'ArgsError';
  readonly code: ArgsErrorCode;

  constructor(code: ArgsErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}

import { holdsFocus } from './rect';
import type { CropArgs, CropMode } from './types';

export const MODE_LETTERS = { fit: 'F', max: 'M', pad: 'P', min: 'R' } as const;

/** Six decimals are finer than a pixel of any picture, and keep float noise out of URLs. */
export const tidyFraction = (value: number): number => Math.round(value * 1e6) / 1e6;

export function formatArgs({ width, height, focus, area, alias, mode, zoom }: CropArgs): string {
  const list = (...fractions: number[]) => fractions.map(tidyFraction).join();
  const side = (pixels?: number) => (pixels ? Math.max(1, Math.round(pixels)) : '-');
  const parts = [
    width || height ? `${side(width)}x${side(height)}` : '',
    focus ? `g(${list(focus.x, focus.y)})` : '',
    area ? `b(${list(area.x, area.y, area.x + area.width, area.y + area.height)})` : '',
    alias ?? '',
    mode ? MODE_LETTERS[mode] : '',
    zoom ? 'Z' : '',
  ];
  return parts.join('') || '-';
}

// Every part is optional, so this always matches; the last group holds what was not understood.
const GRAMMAR =
  /^(?:(\d{1,9}|-)[xX×](\d{1,9}|-)|-(?=[A-Z]*$))?(?:g\(([^)]*)\))?(?:b\(([^)]*)\))?([a-z][a-z0-9-]*)?([A-Y])?(Z)?(.*)$/s;
const NUMBER = /^\s*(\d+(\.\d*)?|\.\d+)(e-?\d+)?\s*$/;

type Fault = 'letter' | 'rest' | 'focus' | 'area' | 'corners' | 'outside';

const partsOf = (text: string) => GRAMMAR.exec(text.trim()) ?? [];

/** The args, or else which part is wrong. The messages are kept apart, so that pages need not download them. */
export function readArgs(text: string): CropArgs | Fault {
  const [, width, height, focus, area, alias, letter, zoom, rest] = partsOf(text);
  const mode = (Object.keys(MODE_LETTERS) as CropMode[]).find((name) => MODE_LETTERS[name] === letter);
  if (letter && !mode) return 'letter';
  if (rest) return 'rest';

  const args: CropArgs = {};
  if (Number(width)) args.width = Number(width);
  if (Number(height)) args.height = Number(height);
  if (focus !== undefined) {
    const [x = 0, y] = readFractions(focus, 2);
    if (y === undefined) return 'focus';
    args.focus = { x, y };
  }
  if (area !== undefined) {
    const [x = 0, y = 0, right = 0, bottom] = readFractions(area, 4);
    if (bottom === undefined) return 'area';
    if (right <= x || bottom <= y) return 'corners';
    args.area = { x, y, width: tidyFraction(right - x), height: tidyFraction(bottom - y) };
  }
  if (args.focus && args.area && !holdsFocus(args.area, args.focus)) return 'outside';
  if (alias) args.alias = alias;
  if (mode) args.mode = mode;
  if (zoom) args.zoom = true;
  return args;
}

function readFractions(list: string, count: number): number[] {
  const values = list.split(',').map((part) => (NUMBER.test(part) ? tidyFraction(Number(part)) : NaN));
  return values.length === count && values.every((value) => value <= 1) ? values : [];
}

export function parseArgs(text: string): CropArgs {
  const read = readArgs(text);
  if (typeof read === 'object') return read;

  const [, , , focus, area, , letter, , rest] = partsOf(text);
  const messages: Record<Fault, string> = {
    letter: `Unknown mode "${letter}" in args "${text}". The modes are F (BestFit), M (Max), P (Pad) and R (Min), then Z to allow enlarging. Aliases are in lower case.`,
    rest: `Cannot read "${rest}" in args "${text}". Expected [WxH][g(x,y)][b(left,top,right,bottom)][alias][F|M|P|R][Z], such as 300x200, 300x- or banner.`,
    focus: `Cannot read g(${focus}). Expected 2 fractions from 0 to 1, separated by commas.`,
    area: `Cannot read b(${area}). Expected 4 fractions from 0 to 1, separated by commas.`,
    corners: `In b(${area}), right must be greater than left, and bottom greater than top.`,
    outside: `The focus g(${focus}) must lie inside the area b(${area}).`,
  };
  throw new ArgsError(read === 'letter' ? 'unknown_mode' : 'invalid_args', messages[read]);
}
