import { invalid } from '../../support/problems';
import { Fields, toNumber } from '../read/Fields';
import { fromCorners, point } from './shapes';
import type { Marks, System } from './types';

const NAMES = ['path', 'src', 'file', 'umbracoFile'];
const HOLDERS = ['value', 'cropUp', 'dataNtext'];

export const eksponent: System = {
  names: NAMES,
  values: [...HOLDERS, 'default', 'croppings'],
  read(row) {
    const holder = HOLDERS.find((name) => row.get(name) !== undefined);
    return [{ name: row.text(...NAMES), marks: readEksponent((holder && row.group(holder)) || row) }];
  },
};

/** A property value and a sidecar hold the same things in two shapes. */
export function readEksponent(value: Fields): Marks {
  const main = value.group('default');
  const inPixels = main?.mentions('topLeft') ? !main.flag('relative') : false;
  const area = main && boxOf(main, inPixels);
  if (inPixels && area && area.x + area.width <= 1 && area.y + area.height <= 1) {
    throw invalid('The box looks like fractions, but Default.Relative is not true, which means pixels.');
  }

  const manual = (name: string, isManual: (crop: Fields) => unknown) =>
    (value.group(name)?.entries ?? []).flatMap(([alias, json]): Required<Marks>['crops'] => {
      const crop = json === null ? undefined : Fields.of(json, `${name}.${alias}`);
      if (!crop || !isManual(crop)) return [];
      const box = boxOf(crop, inPixels);
      if (!box) throw invalid(`${name}.${alias} is a manual crop, but has no box.`);
      return [[alias, box]];
    });
  return {
    inPixels,
    area,
    focus: main && (pointOf(main, 'gravity', inPixels) ?? pointOf(main, 'bias', inPixels)),
    crops: [...manual('croppings', (crop) => crop.flag('manual')), ...manual('manualCroppings', () => true)],
  };
}

function boxOf(crop: Fields, inPixels: boolean) {
  const box = numberList(crop, 'box', 4);
  if (box) return fromCorners(box as [number, number, number, number]);
  const [start, end] = [pointOf(crop, 'topLeft', inPixels), pointOf(crop, 'bottomRight', inPixels)];
  if (start && end) return fromCorners([start.x, start.y, end.x, end.y]);
  if (start || end) throw invalid('A box needs both TopLeft and BottomRight.');
  return undefined;
}

function pointOf(crop: Fields, name: string, inPixels: boolean) {
  const pair = Array.isArray(crop.json(name))
    ? (numberList(crop, name, 2) as [number, number])
    : crop.group(name)?.required(inPixels ? 'pixel' : 'fraction', 'X', 'Y');
  return pair && point(pair);
}

function numberList(crop: Fields, name: string, count: number): number[] | undefined {
  const list = crop.list(name);
  if (list && list.length !== count) throw invalid(`${name} has ${list.length} numbers. Expected ${count}.`);
  return list?.map((value) => toNumber(value, 'fraction', `A part of ${name}`));
}
