import { inPixels, type Edge, type Region } from '../OldSizing';
import type { OldParameters } from './OldParameters';
import { parseNumbers, regionInset } from './values';

/** Only ImageProcessor has these. */
const PROCESSOR_SIGNS = ['cropmode', 'center', 'upscale', 'widthratio', 'heightratio', 'rnd'];

/** `crop` is two corners to ImageResizer, and a corner and a size, or four insets, to ImageProcessor. */
export function readCropRegion(parameters: OldParameters): Region | undefined {
  const mode = parameters.choice('cropmode', ['pixels', 'percentage']);
  const [unitsX, unitsY] = ['cropxunits', 'cropyunits'].map((name) => parameters.number(name, 0, 1e9));
  const numbers = parameters.parsed('crop', (text) =>
    /^(auto|none)$/i.test(text) ? [] : parseNumbers(text.replace(/^\((.*)\)$/, '$1'), 4),
  );
  if (!numbers?.some(Boolean)) return undefined;
  if (mode === 'percentage') return regionInset(numbers.map((inset) => (inset > 1 ? inset / 100 : inset)));

  const [x = 0, y = 0, third = 0, fourth = 0] = numbers;
  const mayBeSize = !unitsX && !unitsY && x >= 0 && y >= 0 && third > 0 && fourth > 0;
  const isSize =
    mayBeSize && (third <= x || fourth <= y || PROCESSOR_SIGNS.some((name) => parameters.has(name)));
  const [right, bottom] = isSize ? [x + third, y + fourth] : [third, fourth];
  return {
    left: edgeAt(x, unitsX, x < 0),
    top: edgeAt(y, unitsY, y < 0),
    right: edgeAt(right, unitsX, right <= 0),
    bottom: edgeAt(bottom, unitsY, bottom <= 0),
  };
}

/** `units` is the length of the whole side, where the value is not in pixels. */
function edgeAt(value: number, units: number | undefined, isFromEnd: boolean): Edge {
  const edge = units ? { share: value / units, pixels: 0 } : inPixels(value);
  return isFromEnd ? { ...edge, share: edge.share + 1 } : edge;
}
