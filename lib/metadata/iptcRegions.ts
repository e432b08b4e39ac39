import type { Document, Element } from '@xmldom/xmldom';
import type { Rect, Size } from '../crop';
import { boundsOf, pointAsRect, toFractions } from '../crop/rect';
import type { Regions } from './regions';
import { field, itemsOf, numberField, textField } from './xmp';

const NAMESPACE = 'http://iptc.org/std/Iptc4xmpExt/2008-02-29/';

/** IPTC image regions, in fractions of the stored pixels. Other roles, such as croppings, are no subjects. */
export function iptcRegions(xmp: Document, stored: Size): Pick<Regions, 'subjects' | 'people'> {
  const regions = itemsOf(xmp.getElementsByTagNameNS(NAMESPACE, 'ImageRegion')[0]);
  const boundsWhere = (matches: (region: Element) => boolean) =>
    regions.filter(matches).flatMap((region) => boundary(field(region, 'RegionBoundary'), stored) ?? []);

  const main = boundsWhere(hasRole(/\bmainSubjectArea$/));
  return {
    subjects: main.length > 0 ? main : boundsWhere(hasRole(/\b(subjectArea|areaOfInterest)$/)),
    people: boundsWhere((region) => field(region, 'PersonInImage') !== undefined),
  };
}

const hasRole = (pattern: RegExp) => (region: Element) =>
  itemsOf(field(region, 'rRole'))
    .flatMap((role) => itemsOf(field(role, 'Identifier')))
    .some((identifier) => pattern.test(identifier.textContent?.trim() ?? ''));

function boundary(element: Element | undefined, stored: Size): Rect | undefined {
  const unit = textField(element, 'rbUnit');
  if (unit === 'relative') return shapeBounds(element, stored.width / stored.height);
  const bounds = unit === 'pixel' ? shapeBounds(element, 1) : undefined;
  return bounds && toFractions(bounds, stored);
}

/** A circle's radius is measured along x; `stretch` converts it to units of y. */
function shapeBounds(element: Element | undefined, stretch: number): Rect | undefined {
  const { x, y } = pointOf(element);
  switch (textField(element, 'rbShape')) {
    case 'rectangle':
      return { x, y, width: numberField(element, 'rbW'), height: numberField(element, 'rbH') };
    case 'circle': {
      const radius = numberField(element, 'rbRx');
      return { x: x - radius, y: y - radius * stretch, width: 2 * radius, height: 2 * radius * stretch };
    }
    case 'polygon': {
      const vertices = itemsOf(field(element, 'rbVertices')).map((vertex) => pointAsRect(pointOf(vertex)));
      return vertices.length > 0 ? boundsOf(vertices) : undefined;
    }
    default:
      return undefined;
  }
}

const pointOf = (element?: Element) => ({ x: numberField(element, 'rbX'), y: numberField(element, 'rbY') });
