import { quote } from '../../support/errors';
import { invalid } from '../../support/problems';
import { toNumber, type Fields } from '../read/Fields';
import { point } from './shapes';
import type { System } from './types';

export const craft: System = {
  names: ['path', 'filename', 'url'],
  values: ['focalPoint'],
  read(row) {
    // Elements and GraphQL give the centre where nobody set a point.
    const focus = row.flag('hasFocalPoint') === false ? undefined : focalPointOf(row);
    const centreIsDefault = !row.flag('hasFocalPoint') && typeof row.json('focalPoint') !== 'string';
    return [
      { name: pathOf(row), marks: { focus: focus && point(focus), centreIsDefault, alt: row.text('alt') } },
    ];
  },
};

/** `path` is the whole path in an element, but only the folder in the database. */
function pathOf(row: Fields): string | undefined {
  const [path, filename] = [row.text('path', 'folderPath'), row.text('filename')];
  if (!path || !filename || path.split('/').at(-1) === filename) return path ?? filename ?? row.text('url');
  return `${path.replace(/\/$/, '')}/${filename}`;
}

/** "x;y" in the database, [x, y] from GraphQL, {x, y} from an element. */
function focalPointOf(row: Fields): [number, number] | undefined {
  const value = row.json('focalPoint');
  const parts: unknown = typeof value === 'string' ? value.split(';') : value;
  if (!Array.isArray(parts)) return row.group('focalPoint')?.required('fraction', 'x', 'y');
  if (parts.length !== 2)
    throw invalid(`focalPoint is ${quote(String(value))}. Expected two fractions, such as 0.27;0.35.`);
  return [
    toNumber(parts[0], 'fraction', 'The x of focalPoint'),
    toNumber(parts[1], 'fraction', 'The y of focalPoint'),
  ];
}
