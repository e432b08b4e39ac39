import { refuseFractions } from './shapes';
import type { System } from './types';

export const payload: System = {
  names: ['filename', 'path'],
  values: ['focalX'],
  read(row) {
    const percent = row.numbers('percent', 'focalX', 'focalY');
    // A real 1% can be written with its sign.
    if (percent && !row.text('focalX')?.endsWith('%'))
      refuseFractions(percent, 'focalX and focalY', 'percentages from 0 to 100');
    const focus = percent && { x: percent[0] / 100, y: percent[1] / 100 };
    return [
      { name: row.text('filename', 'path'), marks: { focus, centreIsDefault: true, alt: row.text('alt') } },
    ];
  },
};
