import { parseArgs, type CropArgs, type OutputFormat, type Rect, type Rotation, type Size } from '../crop';
import type { Ratio } from '../crop/ratio';
import type { ImageName } from '../library/RecordCache';
import { remoteUrlOf } from '../sources/origin/hosts';
import type { Overlay } from '../render/types';
import type { Colour } from '../support/colour';
import { CropUpError } from '../support/errors';
import { pickEffects, type EffectParameters } from '../urls/effects/readEffects';
import { parseFormat } from '../urls/parseFormat';
import type { OldSizing } from '../urls/OldSizing';
import type { NativeUrl } from '../urls/nativeUrl';
import { Parameters } from '../urls/Parameters';

/** What a URL asks to be done with a picture. */
export interface Variant {
  args: CropArgs;
  format?: OutputFormat | 'auto';
  quality?: number;
  dpr?: number;
  background?: Colour;
  page?: number;
  rect?: Rect;
  stretch?: boolean;
  ratio?: Ratio;
  sizing?: OldSizing;
  isForeign?: NativeUrl['isForeign'];
  orientation?: NativeUrl['orientation'];
  /** In place of the editor's: what `orientation` comes to, once the file's own has been read. */
  rotation?: Rotation;
  /** Cuts a Min image down to what the boxes of this step can show. */
  step?: Size;
  /** The part that a page has laid out for `step`. */
  expect?: string;
  effects?: EffectParameters;
  /** What `trim` leaves of the file before it is turned, once that has been measured. */
  trimmed?: Rect;
  /** The picture that `watermarkPath` names, once it has been looked up. */
  overlay?: Overlay;
}

export interface ImageQuery {
  name: ImageName;
  /** Set if `src` is the URL of a picture on another server. */
  remoteUrl?: URL;
  variant: Variant;
  revision?: string;
  fallback?: string;
}

export function parseQuery(
  query: URLSearchParams,
  { sizing, dpr, isForeign, orientation }: Partial<NativeUrl> = {},
): ImageQuery {
  const parameters = new Parameters(query);
  // Other services size pictures this way. Ignoring it would send the whole photo and look like success.
  const guess = query.has('args')
    ? undefined
    : ['alias', 'width', 'height', 'w', 'h'].find((name) => query.has(name));
  if (guess)
    throw new CropUpError(
      'invalid_parameter',
      `There is no parameter "${guess}". Give the size in args, such as args=300x200 or args=banner.`,
    );
  const name = parseName(parameters);
  const variant = parseVariant(parameters);
  return {
    name,
    remoteUrl: 'src' in name ? remoteUrlOf(name.src) : undefined,
    variant: { ...variant, sizing, isForeign, orientation, dpr: dpr ?? variant.dpr },
    revision: parameters.text('v'),
    fallback: parameters.text('fallback'),
  };
}

function parseName(parameters: Parameters): ImageName {
  const [src, id] = [parameters.text('src'), parameters.text('id')];
  if (src && !id) return { src };
  if (id && !src) return { id };
  throw new CropUpError('invalid_parameter', 'Name the picture with either src=<path> or id=<id>.');
}

export function parseVariant(parameters: Parameters): Variant {
  return {
    args: { ...parseArgs(parameters.text('args') ?? ''), keepWhole: parameters.flag('keepWhole') },
    format: parseFormat(parameters),
    quality: parameters.integer('quality', 1, 100),
    dpr: parameters.number('dpr', 0.25, 4),
    background: parameters.colour('background'),
    page: parameters.integer('page', 1, 100_000),
    rect: parameters.read('rect', 'x,y,width,height in whole pixels', parseRect),
    stretch: parameters.flag('stretch'),
    ratio: parameters.read('ratio', 'a shape such as 3:2, or own', parseRatio),
    step: parameters.read('step', 'a width and a height, such as 200x200', parseStep),
    expect: parameters.text('expect'),
    effects: pickEffects(parameters),
  };
}

function parseRect(text: string): Rect | undefined {
  if (!/^\d{1,9}(, ?\d{1,9}){3}$/.test(text)) return undefined;
  const [x = 0, y = 0, width, height] = text.split(',').map(Number);
  return width && height ? { x, y, width, height } : undefined;
}

function parseSides(pattern: RegExp, text: string): Size | undefined {
  const [, width, height] = (pattern.exec(text) ?? []).map(Number);
  return width && height ? { width, height } : undefined;
}

const parseStep = (text: string) => parseSides(/^(\d{1,9})x(\d{1,9})$/, text);

const parseRatio = (text: string) => (text === 'own' ? text : parseSides(/^(\d{1,5}):(\d{1,5})$/, text));

/** Without what was meant for the picture that is missing. */
export const forFallback = (variant: Variant): Variant => ({
  ...variant,
  page: undefined,
  orientation: undefined,
  rect: undefined,
  sizing: variant.sizing && { ...variant.sizing, region: undefined, point: undefined, magnify: undefined },
});
