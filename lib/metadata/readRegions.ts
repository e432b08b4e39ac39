import type { Point, Rect } from '../crop';
import { CENTRE, WHOLE, centreOf, contains, intersection, pointAsRect } from '../crop/rect';
import type { SuggestInput } from '../render/suggestInput';
import { readExif, subjectPoint, type Exif } from './exif';
import { iptcRegions } from './iptcRegions';
import { mwgRegions } from './mwgRegions';
import { orientPoint, orientRect, type Regions } from './regions';
import { parseXmp } from './xmp';

/** A focus point this near the centre is the camera's default, and says nothing. */
const DEFAULT_FOCUS_RADIUS = 0.03;
/** Making a suggestion blocks the event loop for longer with every region. */
const MAX_REGIONS = 100;

type RegionInput = Omit<SuggestInput, 'pixels'>;

/** The usable regions of a file, as displayed. A damaged block is reported and left out. */
export function readRegions(file: RegionInput, onError: (error: unknown) => void): Regions {
  function attempt<T>(block: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (cause) {
      onError(new Error(`The picture's ${block} is damaged, so its regions are ignored.`, { cause }));
      return undefined;
    }
  }

  const exif = attempt('EXIF', () => (file.exif?.length ? readExif(file.exif) : {})) ?? {};
  const { stored, orientation } = storedPixels(file, exif);
  const marked = attempt('XMP', () => {
    const packet = file.xmp && parseXmp(file.xmp);
    return packet && { ...iptcRegions(packet, stored), ...mwgRegions(packet, stored) };
  });
  const hint = [marked?.hint, subjectPoint(exif, stored)].find((point) => point && isOffCentre(point));
  const displayed = (rects: Rect[] = []) =>
    rects
      .filter(isPlausible)
      .slice(0, MAX_REGIONS)
      .map((rect) => intersection(orientRect(rect, orientation), WHOLE));

  return {
    subjects: displayed(marked?.subjects),
    faces: displayed(marked?.faces),
    people: displayed(marked?.people),
    hint: hint && orientPoint(hint, orientation),
  };
}

/** HEIF decoders turn the pixels and report no orientation. Only EXIF still tells how the regions lie. */
function storedPixels(
  { stored, orientation }: RegionInput,
  exif: Exif,
): Pick<RegionInput, 'stored' | 'orientation'> {
  if (orientation !== 1 || !exif.orientation || exif.orientation > 8) return { stored, orientation };
  const turned = { width: stored.height, height: stored.width };
  return { stored: exif.orientation >= 5 ? turned : stored, orientation: exif.orientation };
}

const isInside = (point: Point) => contains(WHOLE, pointAsRect(point));

/** A region may overhang the edge. One that is centred beyond it was made for other pixels. */
const isPlausible = (rect: Rect) => rect.width > 0 && rect.height > 0 && isInside(centreOf(rect));

const isOffCentre = (point: Point) =>
  isInside(point) && Math.hypot(point.x - CENTRE.x, point.y - CENTRE.y) > DEFAULT_FOCUS_RADIUS;
