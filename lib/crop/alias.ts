import { ArgsError } from './args';
import { bestFit, pixelMarksOf, windowAround, type Reference, type PixelMarks } from './bestFit';
import { keepClear } from './keepClear';
import { moveInside, toPixels } from './rect';
import type { Alias, CropConfig, Picture, Rect } from './types';

export const ALIAS_NAME = /^[a-z][a-z0-9-]*$/;

export const DEFAULT_CROP_CONFIG: CropConfig = {
  referenceWidth: 620,
  referenceHeight: 480,
  aliases: [
    { alias: 'thumb', name: 'Thumbnail', width: 100, height: 100 },
    { alias: 'portrait', name: 'Portrait', width: 320, height: 400 },
    { alias: 'banner', name: 'Banner', width: 620, height: 140 },
  ],
};

export function findAlias<T extends Alias>(aliases: readonly T[], name: string): T {
  const found = aliases.find(({ alias }) => alias === name);
  if (found) return found;
  const choices = aliases.map(({ alias }) => alias).join(', ') || 'none';
  const hint = /^[fmpr]?z?$/.test(name) ? ' Modes and Z are capital letters.' : '';
  throw new ArgsError('unknown_alias', `Unknown alias "${name}". The aliases are: ${choices}.${hint}`);
}

export function overrideFor({ overrides }: Picture, name: string): Rect | undefined {
  // An alias may be called "constructor".
  return overrides && Object.hasOwn(overrides, name) ? overrides[name] : undefined;
}

/** An alias's window in unrounded pixels of the original: its override, or else BestFit at its configured size. */
export function aliasWindow(picture: Picture, alias: Alias, reference: Reference, zoom = false): Rect {
  const marks = pixelMarksOf(picture);
  const override = overrideFor(picture, alias.alias);
  if (override) return reshape(marks, toPixels(override, picture), alias.width / alias.height);
  const window = bestFit(marks, alias, reference, zoom);
  return alias.keepClear ? keepClear(window, marks, alias.keepClear) : window;
}

/** Gives a window another ratio, by treating it as the area. One that has the ratio stays as it is. */
export function reshape({ size, focus }: PixelMarks, window: Rect, ratio: number): Rect {
  return windowAround({ size, focus: moveInside(focus, window), area: window }, ratio);
}

/** Other systems allow any name for a crop. Configuration, imports and old URLs all shorten it this one way. */
export function toAliasName(foreign: string): string {
  const name = foreign
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^a-z0-9-]+/g, '-')
    .replace(/^-+|-+$/g, '');
  return /^\d/.test(name) ? `crop-${name}` : name;
}
