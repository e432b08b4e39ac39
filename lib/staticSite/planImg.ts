import { parseArgs, type Size } from '../crop';
import { findAlias } from '../crop/alias';
import { exactCrop, requestedBox } from '../crop/computeCrop';
import { focusPosition } from '../crop/focusPosition';
import { pixelsOf, roundSize } from '../crop/rect';
import type { Variant } from '../delivery/parseQuery';
import type { RepositoryPicture } from '../repository/RepositoryPictures';
import type { Settings } from '../settings/readSettings';
import { chooseWidths } from './chooseWidths';
import type { ImgWant } from './wants';

/** So small that no picture runs out of pixels at it. */
const TINY = 1e-6;
/** For a browser that knows no `srcset`, and for whoever saves the picture. */
const WIDEST_SRC = 1200;

/** The crops of an `<img>`, which differ only in density and so show one window. */
export function planImg(
  { record }: RepositoryPicture,
  want: ImgWant,
  { site, limits }: Settings,
  steps: number[],
) {
  const args = parseArgs(want.args);
  const alias = args.alias ? findAlias(site.aliases, args.alias) : undefined;
  const outputAt = (dpr: number) => exactCrop(record, args, site, dpr).output;
  const asked = { width: outputAt(TINY).width / TINY, height: outputAt(TINY).height / TINY };
  const hasOwnShape = !alias && !(args.width && args.height && args.mode !== 'max' && args.mode !== 'min');
  const natural = hasOwnShape ? outputAt(1) : asked;
  const { width: laidOut } = requestedBox(want.box, natural);
  const isFixed = Boolean(want.box.width || want.box.height || args.width || args.height || alias);

  const longestAsked = Math.max(args.width ?? alias?.width ?? 0, args.height ?? alias?.height ?? 0);
  const mostDensity = Math.min(
    limits.side / Math.max(asked.width, asked.height, longestAsked),
    Math.sqrt(limits.outputPixels / pixelsOf(asked)),
  );
  // A little under, so that rounding takes no side over a limit.
  const most = Math.min(outputAt(1 / TINY).width, asked.width * mostDensity * 0.999);
  const widths = chooseWidths({ fixed: isFixed ? laidOut : undefined, isFluid: want.hasSizes, most }, steps);
  const srcWidth = isFixed
    ? (widths.find((width) => width >= Math.round(laidOut)) ?? widths.at(-1)!)
    : (widths.findLast((width) => width <= WIDEST_SRC) ?? widths[0]!);
  const shown = want.hasSrcset ? [srcWidth] : widths;

  return {
    variants: shown.map((width): Variant => ({ args, dpr: width / asked.width })),
    srcIndex: shown.indexOf(srcWidth),
    hasOwnShape,
    /** The alias says which format its pictures have. */
    hasOwnFormat: (alias?.format ?? 'auto') !== 'auto',
    objectPosition:
      hasOwnShape && record.focusSource !== 'none' ? focusPosition(exactCrop(record, args, site)) : undefined,
    /** An effect of the alias may have changed the shape of the `largest` file. */
    sizeGiven: (largest: Size): Size =>
      roundSize(
        requestedBox(
          want.box.width || want.box.height ? want.box : { width: laidOut },
          alias?.effects ? largest : natural,
        ),
      ),
  };
}
