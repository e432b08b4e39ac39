import { LONGEST_TERM, QUALITY_STEP, RATIO_WIDTHS } from '../crop/ratio';
import { allowsStep } from '../crop/stepPart';
import type { Size } from '../crop/types';
import { DENSITIES, FRACTIONS } from '../crop/url';
import type { Variant } from './parseQuery';

export const PICTURE_DENSITIES = [...FRACTIONS, ...DENSITIES];

/** What social networks ask of a shared picture. Hardly any step fits it. */
const OPEN_GRAPH = { width: 1200, height: 630 };

/** Whether a server with this size step gives the variant to a stranger. */
export function keepsToStep(variant: Variant, step: number): boolean {
  const {
    args,
    dpr = 1,
    format: _format,
    page: _page,
    isForeign: _isForeign,
    step: boxStep,
    expect: _expect,
    ratio,
    quality,
    ...extras
  } = variant;
  if ([args.focus, args.area, ...Object.values(extras)].some((extra) => extra !== undefined)) return false;
  if (ratio)
    return (
      RATIO_WIDTHS.includes(args.width ?? 0) &&
      (ratio === 'own' || Math.max(ratio.width, ratio.height) <= LONGEST_TERM) &&
      (quality ?? 0) % QUALITY_STEP === 0 &&
      dpr === 1 &&
      !args.zoom
    );
  const fits = (side: keyof Size) =>
    boxStep ? allowsStep(args[side] ?? 0, boxStep[side], step) : (args[side] ?? 0) % step === 0;
  const isOpenGraph = !boxStep && args.width === OPEN_GRAPH.width && args.height === OPEN_GRAPH.height;
  return (
    Boolean(args.alias || args.width || args.height) &&
    (isOpenGraph || (fits('width') && fits('height'))) &&
    PICTURE_DENSITIES.includes(dpr) &&
    quality === undefined
  );
}
