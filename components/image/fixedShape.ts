import { readArgs } from '../../lib/crop/args';
import { requestedBox } from '../../lib/crop/computeCrop';
import { sizeWithEffects } from '../../lib/crop/effectOptions';
import { DEVICE_WIDTHS, RATIO_WIDTHS, simpleRatio } from '../../lib/crop/ratio';
import { isSameShape, roundSize } from '../../lib/crop/rect';
import type { CropArgs, Size } from '../../lib/crop/types';
import { DENSITIES, FRACTIONS } from '../../lib/crop/url';
import { aliasOf, cropOf, limitsOf, roundUp, urlOf, type Shape, type KnownPicture } from './knownPicture';
import { setupAt } from './site';

const NARROWEST = 300;

export interface FixedShape extends Partial<Size> {
  sizes?: string;
  srcSet?: string;
  src: string;
}

/** `undefined` for args that cannot be read, which in production break one picture and not the page. */
export function argsOf({ args, alias, width, height }: Shape): CropArgs | undefined {
  const read = args ? readArgs(args) : { alias, width, height };
  return typeof read === 'object' ? read : undefined;
}

export const sizesFor = (width: number): string => `(max-width: ${width}px) 100vw, ${width}px`;

/**
 * A lazy picture's width is known by the time it loads, so the browser can choose by that. It then ignores the
 * file's own shape, which is why every shape needs its height.
 */
export const withAutoSizes = <Each extends FixedShape>(isLazy: boolean, shapes: Each[]): Each[] =>
  isLazy && shapes.every(({ sizes, height }) => sizes && height)
    ? shapes.map((shape) => ({ ...shape, sizes: autoOr(shape.sizes!) }))
    : shapes;

export const autoOr = (sizes: string): string => sizes.replace(/^(auto,\s*)?/, 'auto, ');

/** Without it, `sizes="auto"` makes a picture whose CSS sides are both auto 300 × 150. */
export const intrinsicSize = ({ sizes, width, height }: Partial<FixedShape>): string | undefined =>
  width && sizes?.startsWith('auto') ? `${width}px ${height}px` : undefined;

/** The attributes of an `<img>` or `<source>` of one shape. Every candidate shows the same window. */
export function fixedShape(known: KnownPicture, shape: Shape, sizes?: string): FixedShape {
  const asked = argsOf(shape);
  if (!asked) return { src: urlOf(known, shape.args!) };

  const { maxSide, maxOutputPixels, sizeStep } = limitsOf(known);
  const sized = (width = 0, height = 0) => ({
    ...asked,
    width: roundUp(width, sizeStep),
    height: roundUp(height, sizeStep),
  });
  const args = sized(asked.width, asked.height);
  const { width, height } = layoutSize(known, asked);
  if (sizeStep && setupAt(known.options) && isPlainBox(asked) && !isSameShape(args, asked))
    return byRatio(known, asked, sizes);
  // A side that is not known is taken to be a long one.
  const across = args.width || width || height! * 2 || maxSide / 2;
  const down = args.height || height || width! * 1.5 || across;
  const fits = (factor: number) =>
    Math.max(across, down) * factor <= maxSide && across * down * factor * factor <= maxOutputPixels;

  // Other sides than those asked for could be refused, unless the server's size step is known.
  // Effects are measured in pixels, so they would look different at another size.
  const mayShrink = width && sizeStep !== undefined && !known.options.effects;
  const candidates: string[] = [];
  let narrowest = NARROWEST;
  for (const factor of mayShrink ? FRACTIONS.filter(fits) : []) {
    const smaller =
      args.width && args.height ? sized(args.width * factor, args.height * factor) : sized(width! * factor);
    if (smaller.width < narrowest || smaller.width >= width! || !framesAlike(known, smaller, args)) continue;
    candidates.push(`${urlOf(known, smaller)} ${smaller.width}w`);
    narrowest = smaller.width + 1;
  }
  // cropup.config.json does not tell the size step, but a density below 1 suits every step.
  const fractions =
    width && known.config && !mayShrink ? FRACTIONS.filter((dpr) => width * dpr >= NARROWEST) : [];
  for (const dpr of width || height || args.alias ? [...fractions, ...DENSITIES] : []) {
    if (dpr > 1 && !fits(dpr)) break;
    candidates.push(`${urlOf(known, args, dpr)} ${width ? `${Math.round(width * dpr)}w` : `${dpr}x`}`);
  }

  return {
    width,
    height,
    sizes: width ? (sizes ?? sizesFor(width)) : undefined,
    srcSet: candidates.join(', ') || undefined,
    src: urlOf(known, args),
  };
}

const isPlainBox = (args: CropArgs): args is Size =>
  Boolean(args.width && args.height) && !(args.alias ?? args.mode ?? args.focus ?? args.area);

/** For a shape that a size step would distort, and so cut again in the browser with no regard for the focus. */
function byRatio(known: KnownPicture, { width, height }: Size, sizes = sizesFor(width)): FixedShape {
  const options = { ...known.options, ratio: simpleRatio({ width, height }) };
  const urlAt = (across = DEVICE_WIDTHS.at(-1)) => urlOf({ ...known, options }, { width: across });
  const widths = RATIO_WIDTHS.filter((each) => each > width / 4);
  const srcSet = widths.map((each) => `${urlAt(each)} ${each}w`).join(', ');
  return { width, height, sizes, srcSet, src: urlAt(widths.find((each) => each >= width)) };
}

/** The room that the picture takes on the page, as far as that is known. */
function layoutSize(known: KnownPicture, args: CropArgs): Partial<Size> {
  const { width, height, mode } = args;
  const alias = aliasOf(known, args.alias);
  const hasOwnShape = mode === 'max' || mode === 'min' || !(alias || (width && height));
  const ownSize = hasOwnShape ? cropOf(known, args)?.output : undefined;
  const given = ownSize ?? (alias && requestedBox(args, alias));
  const size = given ? roundSize(given) : args;
  return size.width && size.height ? sizeWithEffects(size as Size, known.options.effects) : size;
}

/** BestFit moves in closer for small sizes, so with both sides given only the record can tell. */
function framesAlike(known: KnownPicture, smaller: CropArgs, args: CropArgs): boolean {
  if (!smaller.height) return true;
  const [small, full] = [smaller, args].map((each) => cropOf(known, each)?.window);
  if (!small || !full) return false;
  return Math.hypot(small.width / full.width - 1, small.height / full.height - 1) < 1 / smaller.height;
}
