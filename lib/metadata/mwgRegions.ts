import type { Document, Element } from '@xmldom/xmldom';
import type { Rect, Size } from '../crop';
import { centreOf } from '../crop/rect';
import type { Regions } from './regions';
import { field, itemsOf, numberField, textField } from './xmp';

const NAMESPACE = 'http://www.metadataworkinggroup.com/schemas/regions/';
/** Resizing rounds the sides, which changes the ratio a little. */
const RATIO_TOLERANCE = 0.02;

/** Metadata Working Group regions, in fractions of the stored pixels. */
export function mwgRegions(xmp: Document, stored: Size): Pick<Regions, 'faces' | 'hint'> {
  const root = xmp.getElementsByTagNameNS(NAMESPACE, 'Regions')[0];
  if (wasReshaped(field(root, 'AppliedToDimensions'), stored)) return { faces: [] };

  const areasOf = (...types: string[]) =>
    itemsOf(field(root, 'RegionList'))
      .filter((region) => types.includes(textField(region, 'Type') ?? ''))
      .map((region) => rectOf(field(region, 'Area')));
  const [focused] = areasOf('Focus');
  return { faces: areasOf('Face', 'Pet'), hint: focused && centreOf(focused) };
}

/** Fractions survive resizing, but not cropping or turning. Without recorded dimensions nobody can tell. */
function wasReshaped(dimensions: Element | undefined, stored: Size): boolean {
  const ratio = numberField(dimensions, 'w') / numberField(dimensions, 'h');
  return Math.abs(ratio / (stored.width / stored.height) - 1) > RATIO_TOLERANCE;
}

/** An area is given by its centre, and may be only a point. */
function rectOf(area?: Element): Rect {
  const width = numberField(area, 'w') || 0;
  const height = numberField(area, 'h') || 0;
  return { x: numberField(area, 'x') - width / 2, y: numberField(area, 'y') - height / 2, width, height };
}
