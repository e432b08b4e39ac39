import type { CropArgs, CropMode, Size } from '../../../lib/crop/types';
import { DENSITIES } from '../../../lib/crop/url';
import { argsOf, fixedShape, sizesFor, type FixedShape } from '../fixedShape';
import { placeholder } from '../placeholder';
import { limitsOf, urlOf } from '../knownPicture';
import { hasFiles } from '../site';
import {
  USUAL_STEP,
  argsForBox,
  downloadFor,
  firstBudget,
  wholeFile,
  wholeStep,
  type Download,
  type Fluid,
} from './download';
import { keepsWhole, looseFit } from './placement';

/** How the picture fills its box until the box has been measured. */
const COVER = {
  position: 'absolute',
  left: 0,
  top: 0,
  width: '100%',
  height: '100%',
  maxWidth: 'none',
  boxSizing: 'content-box',
  objectFit: 'cover',
} as const;

export const PREVIEW: Size = { width: 200, height: 200 };

export interface FirstPicture {
  /** The crop that the box crops again: that of `fluid.args`, or else the whole picture. */
  args?: CropArgs;
  /** A picture that will do if the box is never measured. */
  src: string;
  /** What is worth loading before the box is measured. */
  early?: FixedShape;
  /** If that is the real picture: the download at each density. */
  guesses?: Download[];
}

export function firstStyle(fluid: Fluid, { args = {}, guesses }: FirstPicture) {
  const { objectPosition } = looseFit(fluid, args);
  // A picture that is kept whole leaves parts of the box bare, where a copy of it must not show.
  const colour = fluid.options.background || fluid.image?.fill === 'blur' ? undefined : fluid.image?.fill;
  const background = keepsWhole(fluid, args)
    ? colour
    : placeholder(fluid, args, fluid.args ? undefined : `${objectPosition}/cover`);
  return { ...COVER, ...looseFit(fluid, args, guesses?.[0]!.window), background };
}

/** A wrong guess wastes a download. So loading starts early only with the record and both sides, or if `isUrgent`. */
export function firstPicture(
  fluid: Fluid,
  width?: number,
  height?: number,
  isUrgent?: boolean,
): FirstPicture {
  if (fluid.args) {
    const shape = fixedShape(fluid, fluid);
    // With a constant `sizes` the browser never wants a second candidate.
    return {
      args: argsOf(fluid),
      src: shape.src,
      early: { ...shape, sizes: shape.sizes && `${shape.width}px` },
    };
  }
  const box = { width: width || 600, height: height || 400 };
  if (fluid.image && width && height) {
    const guesses = DENSITIES.map((dpr) => downloadFor(fluid, box, dpr, firstBudget(box, dpr)));
    const src = guesses[0]!.url;
    const srcSet = guesses.map(({ url }, at) => `${url} ${Math.round(width * DENSITIES[at]!)}w`).join(', ');
    return { args: {}, src, early: { sizes: sizesFor(width), srcSet, src }, guesses };
  }
  // Where the server's size step is not known, only the box's own is sure to suit it.
  const step = wholeStep(fluid, (limitsOf(fluid).sizeStep === undefined && fluid.upscaleStep) || USUAL_STEP);
  // Given the record, the browser can keep the focus in sight. Else the server has to crop.
  const urlFor = (size: Size, mode: CropMode) =>
    hasFiles(fluid.options)
      ? wholeFile(fluid)
      : urlOf(fluid, argsForBox(fluid, size, step, fluid.image ? mode : undefined));
  return { args: {}, src: urlFor(box, 'min'), early: isUrgent ? { src: urlFor(PREVIEW, 'max') } : undefined };
}
