import { formatArgs } from './args';
import type { EffectOptions, FontName } from './effectOptions';
import type { CropArgs, Rect } from './types';

export type OutputFormat = 'jpeg' | 'png' | 'webp' | 'avif' | 'gif';

/** The values of `dpr` that every server allows, even one with a size step. */
export const DENSITIES = [1, 1.5, 2, 3, 4];

/** Those below 1 that it allows too, for a picture in less room than it was asked for. */
export const FRACTIONS = [0.25, 0.5, 0.75];

export interface UrlOptions {
  /** The CropUp server, if it is not the page's own origin. */
  baseUrl?: string;
  format?: OutputFormat | 'jpg' | 'auto';
  quality?: number;
  dpr?: number;
  background?: string;
  /** Whether the area may never be cut. It wins over the alias and the picture. */
  keepWhole?: boolean;
  page?: number;
  /** With a width alone: the shape, such as `3:2`, or `own`. Every width then shows the largest window of it. */
  ratio?: string;
  /** The record's revision. With it the answer may be cached for good. */
  revision?: string;
  /** Crop from this rectangle of the original's pixels only. */
  rect?: Rect;
  /** The path of a picture to show if `src` is missing. */
  fallback?: string;
  /** From `signPicture`: opens a private picture, or any picture where URLs must be signed. */
  grant?: string;
  effects?: EffectOptions;
}

/** A path in the library, or a record. A record also gives the URL its revision. */
export type ImageSource = string | { path: string; revision?: string };

/** The URL of a crop. It holds no space or comma, so it is safe in `srcset`. */
export function cropUpUrl(
  src: ImageSource,
  args: string | (CropArgs & UrlOptions) = '-',
  more?: UrlOptions,
): string {
  const options = typeof args === 'string' ? { ...more } : { ...args, ...more };
  const image = typeof src === 'string' ? { path: src } : src;
  const { rect } = options;
  const query = queryString({
    src: image.path,
    args: typeof args === 'string' ? args : formatArgs(args),
    ratio: options.ratio,
    rect: rect && [rect.x, rect.y, rect.width, rect.height].join(),
    format: options.format,
    quality: options.quality,
    dpr: options.dpr === 1 ? undefined : options.dpr,
    background: options.background,
    keepWhole: options.keepWhole,
    page: options.page,
    ...options.effects,
    fallback: options.fallback,
    v: options.revision ?? image.revision,
    grant: options.grant,
  });
  return `${withoutSlash(options.baseUrl)}/api/img?${query}`;
}

type TextParameters = { text?: string; font?: FontName; size?: number; color?: string; background?: string };

/** The parameters of each generator that answers GET. A site adds its own by declaration merging. */
export interface GeneratorParameters {
  placeholder: TextParameters & { width?: number; height?: number };
  text: TextParameters & {
    text: string;
    width?: number;
    align?: 'left' | 'center' | 'right';
    lineHeight?: number;
    padding?: number;
  };
}

/** The URL of a generated picture. */
export function generatorUrl<Name extends keyof GeneratorParameters>(
  name: Name,
  options: GeneratorParameters[Name] & Pick<UrlOptions, 'baseUrl' | 'format' | 'quality' | 'dpr'>,
): string {
  const query = queryString({ ...options, baseUrl: undefined });
  return `${withoutSlash(options.baseUrl)}/api/generate/${name}${query && `?${query}`}`;
}

const withoutSlash = (baseUrl = '') => baseUrl.replace(/\/$/, '');

export function queryString(parameters: Record<string, string | number | boolean | undefined>): string {
  return Object.entries(parameters)
    .flatMap(([name, value]) => (value === undefined ? [] : `${name}=${encode(`${value}`)}`))
    .join('&');
}

// Brackets and quotes would end an unquoted CSS url(); slashes stay, for paths that people can read.
const encode = (text: string) =>
  encodeURIComponent(text)
    .replace(/[()']/g, (character) => `%${character.charCodeAt(0).toString(16)}`)
    .replaceAll('%2F', '/');
