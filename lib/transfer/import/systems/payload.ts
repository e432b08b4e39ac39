import type { System } from './types';

export const payload: System = {
  names: ['filename', 'path'],
  values: ['focalX'],
  read(row) {
    const percent = row.numbers('percent', 'focalX', 'focalY');
    const focus = percent && { x: percent[0] / 100, y: percent[1] / 100 };
    return [{ name: row.text('filename', 'path'), marks: { focus, alt: row.text('alt') } }];
  },
};
