import type { Crop, CropConfig, Size } from '../crop';
import { findAlias } from '../crop/alias';
import { pixelsOf, roundSize, scaleSize } from '../crop/rect';
import type { Limits } from '../settings/readSettings';
import { CropUpError } from '../support/errors';
import type { Variant } from './parseQuery';

export type OutputLimits = Pick<Limits, 'side' | 'outputPixels'>;

const MOST_ROUNDS = 20;

export const longestSide = ({ width, height }: Size): number => Math.max(width, height);

/** A URL that gives both sides in CropUp's own terms is refused, since its author can see what it comes to. */
export const shrinksToLimits = ({ args, isForeign }: Variant): boolean =>
  Boolean(isForeign) || !args.width !== !args.height;

/** The longest of the output's sides that the URL has asked for. One that follows from the picture has no limit. */
export function askedSide(output: Size, { args, dpr = 1 }: Variant, site: CropConfig): number {
  const box = args.alias && !args.width && !args.height ? findAlias(site.aliases, args.alias) : args;
  const reached = (side: keyof Size) => Math.min(Math.floor((box[side] ?? 0) * dpr), output[side]);
  return Math.max(reached('width'), reached('height'));
}

export function checkSide(side: number, dpr: number, limits: OutputLimits): void {
  if (side * dpr <= limits.side) return;
  const times = dpr === 1 ? '' : ` times dpr ${dpr}`;
  throw new CropUpError(
    'output_too_large',
    `A side of ${side}${times} is over the limit of ${limits.side} pixels.`,
  );
}

export function checkPixels({ width, height }: Size, frames: number, limit: number): void {
  if (width * height * frames <= limit) return;
  const size = `${width} × ${height}${frames > 1 ? ` in ${frames} frames` : ''}`;
  throw new CropUpError(
    'output_too_large',
    `The output would be ${size}. The limit is ${limit} pixels in all.`,
  );
}

/** What the limits are held against. */
export interface Extent {
  output: Size;
  side: number;
  frames: number;
  mostPixels: number;
}

/** What `plan` gives at full scale, or for a URL that may shrink, at the largest scale that the limits allow. */
export function withinLimits<T extends { extent: Extent }>(
  plan: (scale: number) => T,
  variant: Variant,
  limits: OutputLimits,
): T {
  let planned = plan(1);
  // Rounding, of a border for one, may leave a pixel too many after the first round.
  for (let round = 0, scale = 1; round < MOST_ROUNDS && shrinksToLimits(variant); round++) {
    const { output, side, frames, mostPixels } = planned.extent;
    const share = Math.min(limits.side / side, Math.sqrt(mostPixels / (pixelsOf(output) * frames)));
    if (share >= 1) break;
    scale *= round === 0 ? share : Math.min(share, 1 - 1 / longestSide(output));
    planned = plan(scale);
  }
  const { output, side, frames, mostPixels } = planned.extent;
  checkPixels(output, frames, mostPixels);
  checkSide(side, 1, limits);
  return planned;
}

/** The same window, drawn smaller. */
export function shrinkCrop({ window, output, content }: Crop, scale: number): Crop {
  const [whole, size] = [roundSize(scaleSize(output, scale)), roundSize(scaleSize(content, scale))];
  const x = Math.min(Math.round(content.x * scale), whole.width - size.width);
  const y = Math.min(Math.round(content.y * scale), whole.height - size.height);
  return { window, output: whole, content: { x, y, ...size } };
}
