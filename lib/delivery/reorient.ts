import { asRotation } from '../crop/turn';
import type { Variant } from './parseQuery';

/** EXIF's orientations from 1 to 8, each as a turn clockwise and then perhaps a mirror. */
const TURNS = [0, 0, 180, 180, 90, 90, 270, 270];
const MIRRORED = [2, 4, 5, 7];
const ALSO_MIRRORED: Record<string, string> = { none: 'x', x: 'none', y: 'xy', xy: 'y' };

/** Shows the file as if its EXIF had the orientation `wanted`, where it has `own`. */
export function reorient(variant: Variant, wanted: number, own: number): Variant {
  const by = (TURNS[wanted - 1] ?? 0) - (TURNS[own - 1] ?? 0);
  // The upright picture is what gets turned, and in a mirror that goes the other way.
  const turned = { ...variant, rotation: asRotation(MIRRORED.includes(own) ? -by : by) };
  if (MIRRORED.includes(wanted) === MIRRORED.includes(own)) return turned;
  const flip = ALSO_MIRRORED[variant.effects?.flip ?? 'none'] ?? 'x';
  return { ...turned, effects: { ...variant.effects, flip } };
}
