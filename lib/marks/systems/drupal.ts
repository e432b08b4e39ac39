import { point, refuseFractionsOfPixels } from './shapes';
import type { System } from './types';

export const drupal: System = {
  names: ['uri', 'path'],
  values: ['x'],
  read(row) {
    // The same table holds the rectangles of other crop types.
    if ((row.text('type')?.toLowerCase() ?? 'focal_point') !== 'focal_point') return [];
    const pixels = row.numbers('pixel', 'x', 'y');
    refuseFractionsOfPixels(pixels, 'x and y');
    const name = row.text('uri', 'path')?.replace(/^(?!http)[\w-]+:\/\//i, '');
    return [
      {
        name,
        marks: {
          inPixels: true,
          centreIsDefault: true,
          focus: pixels && point(pixels),
          alt: row.text('alt'),
        },
      },
    ];
  },
};
