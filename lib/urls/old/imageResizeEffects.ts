import { clamp } from '../../crop/rect';
import { BIT_DEPTHS, FILTER_NAMES } from '../effects/table';
import type { NativeValues, OldParameters } from './OldParameters';
import { readDotNetColour, readDpi } from './values';

const FLIPS = {
  ...{ horizontal: 'x', vertical: 'y', both: 'xy' },
  ...{ h: 'x', v: 'y', x: 'x', y: 'y', xy: 'xy', none: 'none' },
};
const FONTS = { regular: 'sans', bold: 'sans-bold', italic: 'sans-italic' };
const TEXT_SIGNS = ['color', 'fontsize', 'fontstyle', 'fontfamily', 'fontopacity', 'textposition'];
const USUAL_SIGMA = 1.4;

/** Those of ImageResize, ImageResizer and ImageProcessor, in the units of the native ones. */
export function readImageResizeEffects(parameters: OldParameters, background?: string): NativeValues {
  const isOn = (name: string) => parameters.choice(name, ['true', 'false']) === 'true' || undefined;
  const degrees = parameters.number('rotate', -100_000, 100_000);
  return {
    trim: isOn('trim'),
    ...readColours(parameters),
    filter: parameters.choice('filter', FILTER_NAMES),
    blur: readBlur(parameters),
    vignette: isOn('vignette'),
    halftone: isOn('halftone'),
    alpha: parameters.integer('alpha', 0, 100),
    rotate: degrees ? degrees % 360 : undefined,
    flip: parameters.lookUp('flip', FLIPS),
    radius: parameters.integer('roundedcorners', 0, 10_000),
    ...readPadding(parameters, background),
    ...readWatermark(parameters),
    bitDepth: parameters.choice('bitdepth', BIT_DEPTHS),
    dpi: readDpi(parameters),
  };
}

function readColours(parameters: OldParameters): NativeValues {
  const percent = (name: string) => parameters.number(name, -100, 100) || undefined;
  const [brightness, contrast] = [percent('brightness'), percent('contrast')];
  const exponent = parameters.number('gamma', 0.1, 5);
  const hue = parameters.integer('hue', 0, 360);
  return {
    gamma: exponent && clamp(1 / exponent, 0.2, 5).toFixed(4),
    brightness: brightness && (brightness * 2.55).toFixed(2),
    // Its slope is 1 + contrast, and the native one is the square of that.
    contrast: contrast && ((Math.sqrt(1 + contrast / 100) - 1) * 100).toFixed(2),
    saturation: percent('saturation'),
    [parameters.flag('hue.rotate') ? 'hue' : 'setHue']: hue,
  };
}

/** `blur` is the width at which a Gaussian of `sigma` is cut off. This gives the spread of what is left. */
function readBlur(parameters: OldParameters): string | undefined {
  const reach = Math.floor((parameters.integer('blur', 0, 200) ?? 0) / 2);
  const sigma = parameters.number('sigma', 0.01, 100) ?? USUAL_SIGMA;
  let [weight, moment] = [0, 0];
  for (let distance = -reach; distance <= reach; distance++) {
    const share = Math.exp(-((distance / sigma) ** 2) / 2);
    weight += share;
    moment += share * distance ** 2;
  }
  return reach ? Math.sqrt(moment / weight).toFixed(2) : undefined;
}

/** ImageResizer's padding and border are rings round the resized picture. CropUp draws one, so the inner wins. */
function readPadding(parameters: OldParameters, background?: string): NativeValues {
  for (const ring of ['padding', 'border']) {
    const border = parameters.integer(`${ring}width`, 0, 1000);
    const colour = readDotNetColour(parameters, `${ring}color`);
    if (border) return { border, borderColor: colour ?? background ?? 'white' };
  }
  return {};
}

/** The defaults are ImageProcessor's. */
function readWatermark(parameters: OldParameters): NativeValues {
  const watermarkText = parameters.wording('watermark', 200);
  if (!watermarkText) return {};
  // ImageResizer's is the name of one in a site's Web.config, and must not be stamped on the picture.
  if (/^[a-z\d_,-]+$/.test(watermarkText) && !TEXT_SIGNS.some((name) => parameters.has(name))) {
    parameters.ignore('watermark');
    return {};
  }
  return {
    watermarkText,
    watermarkPosition: 'center',
    watermarkColor: readDotNetColour(parameters, 'color') ?? 'black',
    watermarkOpacity: parameters.integer('fontopacity', 0, 100) ?? 100,
    watermarkFont: parameters.lookUp('fontstyle', FONTS),
  };
}
