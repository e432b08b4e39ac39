import { quote } from '../../support/errors';
import { invalid } from '../../support/problems';
import { parseNumber, type Unit } from './numbers';

export interface Row {
  /** Such as "line 12". */
  where: string;
  /** Throws if this row alone is broken. */
  read(): Fields;
}

/** What a header must have: one name of each list. A longer name, such as `hotspot.x`, counts for the last. */
export interface Columns {
  names: string[];
  values: string[];
}

const NOTHING = /^(|null|\(null\)|<null>|\[null\]|\\n|none|nil|nan|n\/?a)$/i;

/** `focal_point_x`, `Focal Point X` and `focalPoint.x` are one name. */
export const fieldKey = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const show = (value: unknown) => quote(typeof value === 'string' ? value : JSON.stringify(value));

/** One row or JSON object of an export, read alike whichever way it was saved. Bad values throw. */
export class Fields {
  private readonly values = new Map<string, unknown>();

  /** `label` leads the names in messages. */
  constructor(
    readonly entries: [name: string, value: unknown][],
    private readonly label = '',
  ) {
    for (const [name, value] of entries) {
      if (this.get(name) === undefined) this.values.set(fieldKey(name), value);
    }
  }

  static of(value: unknown, label = ''): Fields {
    if (isObject(value)) return new Fields(Object.entries(value), label && `${label}.`);
    throw invalid(`${label || 'It'} is ${show(value)}. Expected a JSON object.`);
  }

  /** Whether any field's name starts like this, with a value or without. */
  mentions(name: string): boolean {
    return [...this.values.keys()].some((key) => key.startsWith(fieldKey(name)));
  }

  /** The first of these fields that has a value. */
  get(...names: string[]): unknown {
    return names
      .map((name) => this.values.get(fieldKey(name)) ?? undefined)
      .map((value) => (typeof value === 'string' ? value.trim() : value))
      .find((value) => value !== undefined && !(typeof value === 'string' && NOTHING.test(value)));
  }

  text(...names: string[]): string | undefined {
    return names.map((name) => this.get(name)).find((value) => typeof value === 'string');
  }

  flag(name: string): boolean | undefined {
    const value = this.get(name);
    if (value === undefined) return undefined;
    if (/^(true|1|false|0)$/i.test(String(value))) return /^(true|1)$/i.test(String(value));
    throw invalid(`${this.label}${name} is ${show(value)}. Expected true or false.`);
  }

  /** All of these numbers, or `undefined` if there is none of them. */
  numbers<const Names extends string[]>(unit: Unit, ...names: Names) {
    const given = names.filter((name) => this.get(name) !== undefined);
    if (given.length === 0) return undefined;
    const missing = names.find((name) => !given.includes(name));
    if (missing) throw invalid(`${this.label}${given[0]} has a value, but ${this.label}${missing} has none.`);
    const numbers = names.map((name) => toNumber(this.get(name), unit, this.label + name));
    return numbers as { [Index in keyof Names]: number };
  }

  /** A field that holds JSON, which in a CSV file is still text. */
  json(name: string): unknown {
    const value = this.get(name);
    if (typeof value !== 'string' || !/^[[{]/.test(value)) return value;
    try {
      return JSON.parse(value);
    } catch {
      throw invalid(`${this.label}${name} is ${show(value)}, which is not valid JSON. Was it cut short?`);
    }
  }

  list(name: string): unknown[] | undefined {
    const value = this.json(name);
    if (value === undefined || Array.isArray(value)) return value;
    throw invalid(`${this.label}${name} is ${show(value)}. Expected a JSON list.`);
  }

  /** A nested object, or the columns that were made of one, such as `hotspot.x` and `hotspot.y`. */
  group(name: string): Fields | undefined {
    const value = this.json(name);
    // .NET and PHP write an empty map as a list.
    if (Array.isArray(value) && value.length === 0) return undefined;
    if (value !== undefined) return Fields.of(value, this.label + name);
    const start = fieldKey(name);
    const columns = [...this.values].filter(([key]) => key.startsWith(start) && this.get(key) !== undefined);
    if (columns.length === 0) return undefined;
    return new Fields(
      columns.map(([key, each]) => [key.slice(start.length), each]),
      `${this.label}${name}.`,
    );
  }

  /** Like `numbers`, for an object that means nothing without them. */
  required<const Names extends string[]>(unit: Unit, ...names: Names) {
    const numbers = this.numbers(unit, ...names);
    if (numbers) return numbers;
    throw invalid(`${this.label.slice(0, -1) || 'It'} has none of ${names.join(', ')}.`);
  }
}

export function toNumber(value: unknown, unit: Unit, name: string): number {
  if (typeof value === 'number') return value;
  const number = parseNumber(typeof value === 'string' ? value.trim() : '', unit);
  if (typeof number === 'number') return number;
  throw invalid(`${name} is ${show(value)}, ${number.problem}.`);
}
