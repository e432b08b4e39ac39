import type { FilterName } from '../../crop/effectOptions';
import { BLACK } from '../../support/colour';
import { CropUpError } from '../../support/errors';
import type { Parameters } from '../Parameters';
import { watermarkReader } from './watermark';

interface EffectReader {
  /** The query parameters that it reads. */
  parameters: readonly string[];
  /** `undefined` if the picture would stay as it is. */
  read(parameters: Parameters): unknown;
}

export const MOST_SHARPENING = 10;
const LARGEST_RADIUS = 10_000;

export const FILTER_NAMES: FilterName[] = [
  'sepia',
  'blackwhite',
  'greyscale',
  'invert',
  'gotham',
  'hisatch',
  'losatch',
  'lomograph',
  'polaroid',
];
export const BIT_DEPTHS = ['1', '2', '4', '8', '24', '32'];
export const LARGEST_PALETTE_DEPTH = 8;

const unless = <T>(neutral: T, value: T | undefined): T | undefined =>
  value === neutral ? undefined : value;

const switchNamed = (name: string) => ({
  parameters: [name],
  read: (parameters: Parameters) => unless(false, parameters.flag(name)),
});

const angleNamed = (name: string) => ({
  parameters: [name],
  read: (parameters: Parameters) => unless(0, ((parameters.number(name, -360, 360) ?? 0) + 360) % 360),
});

/** Every effect as a URL or an alias asks for it, in the order in which lib/render/effects applies them. */
export const EFFECT_READERS = {
  // It comes before the crop, so `planCrop` applies it.
  trim: switchNamed('trim'),
  replaceColor: {
    parameters: ['replaceColor', 'replaceWith', 'replaceTolerance'],
    read(parameters) {
      const [from, to] = [parameters.colour('replaceColor'), parameters.colour('replaceWith')];
      // From percent to levels of a channel.
      const tolerance = Math.round((parameters.number('replaceTolerance', 0, 100) ?? 5) * 2.55);
      if (!from && !to) return undefined;
      if (from && to) return { from, to, tolerance };
      throw new CropUpError(
        'invalid_parameter',
        'replaceColor and replaceWith go together: the old colour and the new.',
      );
    },
  },
  gamma: {
    parameters: ['gamma'],
    read: (parameters) => unless(1, parameters.number('gamma', 0.2, 5)),
  },
  brightness: {
    parameters: ['brightness'],
    read: (parameters) => unless(0, parameters.number('brightness', -255, 255)),
  },
  contrast: {
    parameters: ['contrast'],
    read: (parameters) => unless(0, parameters.number('contrast', -100, 100)),
  },
  saturation: {
    parameters: ['saturation'],
    read: (parameters) => unless(0, parameters.number('saturation', -100, 100)),
  },
  hue: {
    parameters: ['hue'],
    read: (parameters) => unless(0, ((parameters.integer('hue', -360, 360) ?? 0) + 360) % 360),
  },
  setHue: {
    parameters: ['setHue'],
    read: (parameters) => parameters.integer('setHue', 0, 360),
  },
  greyscale: switchNamed('greyscale'),
  edges: switchNamed('edges'),
  invert: switchNamed('invert'),
  tint: {
    parameters: ['tint'],
    read(parameters) {
      const colour = parameters.colour('tint');
      return colour?.alpha ? { ...colour, alpha: 1 } : undefined;
    },
  },
  filter: {
    parameters: ['filter'],
    read(parameters) {
      const name = parameters.choice('filter', [...FILTER_NAMES, 'none']);
      return name === 'none' ? undefined : name;
    },
  },
  blur: {
    parameters: ['blur'],
    read: (parameters) => unless(0, parameters.number('blur', 0, 100)),
  },
  sharpen: {
    parameters: ['sharpen'],
    read: (parameters) => unless(0, parameters.number('sharpen', 0, MOST_SHARPENING)),
  },
  vignette: switchNamed('vignette'),
  halftone: switchNamed('halftone'),
  alpha: {
    // Whole percent only, so that a fraction such as 0.5 is refused and not all but invisible.
    parameters: ['alpha'],
    read: (parameters) => unless(100, parameters.integer('alpha', 0, 100)),
  },
  tilt: angleNamed('tilt'),
  rotate: angleNamed('rotate'),
  flip: {
    parameters: ['flip'],
    read(parameters) {
      const axes = parameters.choice('flip', ['x', 'y', 'xy', 'none']) ?? 'none';
      return axes === 'none' ? undefined : { x: axes !== 'y', y: axes !== 'x' };
    },
  },
  radius: {
    parameters: ['radius'],
    read: (parameters) =>
      unless(
        0,
        parameters.read('radius', `a whole number from 0 to ${LARGEST_RADIUS}, or max`, (text) => {
          if (/^max$/i.test(text)) return Infinity;
          return /^\d+$/.test(text) && Number(text) <= LARGEST_RADIUS ? Number(text) : undefined;
        }),
      ),
  },
  border: {
    parameters: ['border', 'borderColor'],
    read(parameters) {
      const width = parameters.integer('border', 0, 1000);
      const colour = parameters.colour('borderColor') ?? BLACK;
      return width ? { width, colour } : undefined;
    },
  },
  // After all that paints, so that nothing can hide it.
  watermark: watermarkReader,
  bitDepth: {
    parameters: ['bitDepth'],
    read: (parameters) => Number(parameters.choice('bitDepth', BIT_DEPTHS)) || undefined,
  },
  dpi: {
    parameters: ['dpi'],
    read: (parameters) => parameters.integer('dpi', 1, 10_000),
  },
} satisfies Record<string, EffectReader>;

export type EffectName = keyof typeof EFFECT_READERS;

/** What a URL has said of an effect. */
export type Asked<Name extends EffectName> = NonNullable<ReturnType<(typeof EFFECT_READERS)[Name]['read']>>;
