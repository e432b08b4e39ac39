import type { OutputFormat, Size } from '../crop';
import { CropUpError } from '../support/errors';

const LONGEST_SIDE: Record<OutputFormat, number> = {
  webp: 16_383,
  avif: 16_384,
  jpeg: 65_500,
  gif: 65_535,
  png: 1e7,
};
const NAMED = {
  webp: /image\/webp(?!\s*;\s*q=0(\.0*)?\s*(,|$))/i,
  avif: /image\/avif(?!\s*;\s*q=0(\.0*)?\s*(,|$))/i,
};

/** Which of the newer formats a client takes. A wildcard does not count: old browsers send one too. */
export interface Accepted {
  webp?: boolean;
  avif?: boolean;
}

export const parseAccept = (header = ''): Accepted => ({
  webp: NAMED.webp.test(header),
  avif: NAMED.avif.test(header),
});

export const canAnimate = (format: OutputFormat): boolean => format === 'webp' || format === 'gif';

export interface Needs {
  output: Size;
  animated: boolean;
  transparent: boolean;
}

const fits = (format: OutputFormat, { width, height }: Size) =>
  Math.max(width, height) <= LONGEST_SIDE[format];

export const suits = (format: OutputFormat, accepted: Accepted, needs: Needs): boolean =>
  (format === 'webp' || format === 'avif' ? accepted[format] === true : true) &&
  (!needs.animated || canAnimate(format)) &&
  (!needs.transparent || format !== 'jpeg') &&
  fits(format, needs.output);

export function chooseFormat(
  preferred: readonly OutputFormat[] = ['webp'],
  accepted: Accepted,
  needs: Needs,
): OutputFormat {
  const candidates: OutputFormat[] = [...preferred, 'jpeg', 'png', 'gif'];
  return candidates.find((format) => suits(format, accepted, needs)) ?? 'png';
}

export function checkFormatFits(format: OutputFormat, output: Size): void {
  if (fits(format, output)) return;
  throw new CropUpError(
    'output_too_large',
    `${output.width} × ${output.height} is more than ${format} can hold: ${LONGEST_SIDE[format]} pixels a side.`,
  );
}
