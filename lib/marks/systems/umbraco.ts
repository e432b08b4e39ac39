import { invalid } from '../../support/problems';
import { Fields, isObject } from '../read/Fields';
import { fromInsets, point } from './shapes';
import type { Marks, System } from './types';

const HOLDERS = ['umbracoFile', 'textValue', 'varcharValue', 'value'];

export const umbraco: System = {
  names: ['src', 'path', ...HOLDERS],
  values: ['focalPoint', 'crops', ...HOLDERS],
  read(row) {
    // The property of a plain upload field is only a path.
    const value = HOLDERS.map((name) => row.json(name)).find(isObject);
    const cropper = value ? Fields.of(value) : row;
    const focus = cropper.group('focalPoint')?.required('fraction', 'left', 'top');
    const crops = (cropper.list('crops') ?? []).flatMap(manualCrop);
    return [
      {
        name: cropper.text('src') ?? row.text('src', 'path'),
        marks: { focus: focus && point(focus), centreIsDefault: true, crops },
      },
    ];
  },
};

function manualCrop(json: unknown): Required<Marks>['crops'] {
  const crop = Fields.of(json, 'crops[]');
  const insets = crop.group('coordinates')?.required('fraction', 'x1', 'y1', 'x2', 'y2');
  if (!insets) return [];
  const alias = crop.text('alias');
  if (!alias) throw invalid('A crop has coordinates, but no alias.');
  return [[alias, fromInsets(insets)]];
}
