import { DEFAULT_CROP_CONFIG, aliasWindow, findAlias, overrideFor, reshape } from './alias';
import { bestFit, pixelMarksOf, type PixelMarks } from './bestFit';
import { isVector } from './isVector';
import { FLOAT_NOISE, holdingArea } from './keepWhole';
import {
  contains,
  intersection,
  pointAsRect,
  roundSize,
  roundWindow,
  scaleSize,
  union,
  wholeOf,
} from './rect';
import type { Crop, CropArgs, CropConfig, Picture, Rect, Size } from './types';

/** A crop before it is rounded to whole pixels. */
export interface ExactCrop {
  marks: PixelMarks;
  /** In pixels of the original. Where the area is kept whole, it may reach beyond the picture. */
  window: Rect;
  /** Whether keep whole applies, even if this window needs no fill. */
  keepsWhole: boolean;
  /** Output pixels to one pixel of the original. */
  scale: number;
  /** The size of the window in the output. */
  content: Size;
  /** Larger than `content` only in Pad. */
  output: Size;
}

/** A drawing has no pixels to run out of. */
export const mayEnlarge = ({ format }: Picture, { zoom }: CropArgs): boolean => zoom || isVector(format);

/**
 * The one geometry that decides every crop, on the server and in the browser. Refusing an unknown alias is
 * left to `computeCrop`, so that pages need not download the message.
 */
export function exactCrop(stored: Picture, args: CropArgs, config: CropConfig, dpr = 1): ExactCrop {
  const picture = withInlineEdits(stored, args);
  const marks = pixelMarksOf(picture);
  const alias = args.alias ? config.aliases.find((each) => each.alias === args.alias) : undefined;
  const box = requestedBox(args, alias ?? picture);
  const whole = wholeOf(picture);
  const mode = alias || (args.width && args.height) ? (args.mode ?? 'fit') : 'max';
  const zoom = mayEnlarge(stored, args);
  const limit = (scale: number) => (zoom ? scale : Math.min(1, scale));
  const filled = (window: Rect, scale: number, size = scaleSize(window, scale)) => ({
    marks,
    window,
    scale,
    keepsWhole: false,
    content: size,
    output: size,
  });

  if (mode === 'fit' || mode === 'min') {
    const ratio = box.width / box.height;
    const fitted = alias
      ? reshape(marks, aliasWindow(picture, alias, config, zoom), ratio)
      : bestFit(marks, box, config, zoom);
    const isManual = alias !== undefined && overrideFor(picture, alias.alias) !== undefined;
    const keepsWhole =
      mode === 'fit' && !isManual && Boolean(args.keepWhole ?? alias?.keepWhole ?? stored.keepWhole);
    const window = keepsWhole ? holdingArea(fitted, marks, ratio, alias?.keepClear) : fitted;
    const scale = limit((box.width * dpr) / window.width);
    if (mode === 'min') return filled(whole, scale);
    return { ...filled(window, scale, scale === 1 ? undefined : scaleSize(box, dpr)), keepsWhole };
  }

  const fitScale = limit(Math.min(box.width / picture.width, box.height / picture.height));
  const scale = limit(fitScale * dpr);
  const shown = filled(whole, scale);
  return mode === 'max' ? shown : { ...shown, output: scaleSize(box, scale / fitScale) };
}

/** The window, the size of the output and the window's place in it, in whole pixels. */
export function computeCrop(
  picture: Picture,
  args: CropArgs,
  config: CropConfig = DEFAULT_CROP_CONFIG,
  dpr = 1,
): Crop {
  if (args.alias) findAlias(config.aliases, args.alias);
  const exact = exactCrop(picture, args, config, dpr);
  const [output, shown] = [roundSize(exact.output), roundSize(exact.content)];
  if (exact.keepsWhole && needsFill(exact)) return partlyFilled(exact, output);
  const width = Math.min(shown.width, output.width);
  const height = Math.min(shown.height, output.height);
  const x = Math.floor((output.width - width) / 2);
  const y = Math.floor((output.height - height) / 2);
  return { window: roundWindow(exact.window, picture), output, content: { x, y, width, height } };
}

export const needsFill = ({ marks, window }: ExactCrop): boolean =>
  !contains(wholeOf(marks.size), window, FLOAT_NOISE);

function partlyFilled({ marks: { size: original }, window, scale }: ExactCrop, output: Size): Crop {
  const shown = intersection(window, wholeOf(original));
  const size = roundSize(scaleSize(shown, scale));
  const content = {
    x: (shown.x - window.x) * scale,
    y: (shown.y - window.y) * scale,
    width: Math.min(size.width, output.width),
    height: Math.min(size.height, output.height),
  };
  return { window: roundWindow(shown, original), output, content: roundWindow(content, output) };
}

/** A focus or area in the args replaces the stored one, and with it any override. */
function withInlineEdits(picture: Picture, { focus, area }: CropArgs): Picture {
  if (!focus && !area) return picture;
  const storedArea = picture.area && focus ? union(picture.area, pointAsRect(focus)) : null;
  const { width, height } = picture;
  return { width, height, focus: focus ?? picture.focus, area: area ?? storedArea };
}

/** Fills in the sides that the args leave out, in the proportions of `shape`. */
export function requestedBox({ width, height }: CropArgs, shape: Size): Size {
  if (width) return { width, height: height || (width * shape.height) / shape.width };
  if (height) return { width: (height * shape.width) / shape.height, height };
  return shape;
}
