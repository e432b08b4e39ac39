import type { CropArgs } from '../../../lib/crop/types';
import { argsOf, fixedShape, type FixedShape } from '../fixedShape';
import { placeholder } from '../placeholder';
import { urlOf } from '../source';
import { argsForBox, type Fluid } from './download';
import { keepsWhole, looseFit } from './placement';

/** How the picture fills its box until the box has been measured. */
const COVER = {
  position: 'absolute',
  left: 0,
  top: 0,
  width: '100%',
  height: '100%',
  maxWidth: 'none',
  objectFit: 'cover',
} as const;

export function firstStyle(fluid: Fluid, args: CropArgs = {}) {
  // A picture that is kept whole leaves parts of the box bare, where a copy of it must not show.
  const colour = fluid.options.background || fluid.image?.fill === 'blur' ? undefined : fluid.image?.fill;
  const background = keepsWhole(fluid, args) ? colour : placeholder(fluid, args);
  return { ...COVER, ...looseFit(fluid, args), background };
}

export type FirstPicture = [args: CropArgs | undefined, attributes: FixedShape];

/** What to load before the box can be measured. With `args` it is the only download. */
export function firstPicture(fluid: Fluid, width?: number, height?: number): FirstPicture {
  if (fluid.args) {
    const shape = fixedShape(fluid, fluid);
    // With a constant `sizes` the browser never wants a second candidate.
    return [argsOf(fluid), { ...shape, sizes: shape.sizes && `${shape.width}px` }];
  }
  const box = { width: width || 600, height: height || 400 };
  const args = argsForBox(fluid, box, 1, fluid.upscaleStep || 200);
  return [args, { src: urlOf(fluid, args) }];
}
