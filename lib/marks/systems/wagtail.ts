import { fromCentre, point, refuseFractionsOfPixels } from './shapes';
import type { System } from './types';

export const wagtail: System = {
  names: ['file', 'path'],
  values: ['focal_point_x'],
  read(row) {
    const centre = row.numbers('pixel', 'focal_point_x', 'focal_point_y');
    refuseFractionsOfPixels(centre, 'focal_point_x and focal_point_y');
    const size = row.numbers('pixel', 'focal_point_width', 'focal_point_height');
    const picture = centre && row.numbers('pixel', 'width', 'height');
    const marks = {
      inPixels: true,
      measuredOn: picture && { width: picture[0], height: picture[1] },
      focus: centre && point(centre),
      area: centre && size?.every((side) => side !== 0) ? fromCentre([...centre, ...size]) : undefined,
      alt: row.text('alt', 'description'),
    };
    return [{ name: row.text('file', 'path'), marks }];
  },
};
