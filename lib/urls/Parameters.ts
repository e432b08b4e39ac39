import { parseColour, type Colour } from '../support/colour';
import { CropUpError, quote } from '../support/errors';

/** Reads query parameters. One that is absent gives `undefined`; a bad one is a 400 that says what was expected. */
export class Parameters {
  constructor(private readonly query: URLSearchParams) {}

  has(name: string): boolean {
    return this.query.has(name);
  }

  names(): Iterable<string> {
    return this.query.keys();
  }

  text(name: string): string | undefined {
    const [value, second] = this.query.getAll(name);
    if (second !== undefined) throw new CropUpError('invalid_parameter', `${name} is given more than once.`);
    return value;
  }

  /** Text that is to be drawn. */
  wording(name: string, maxLength: number): string | undefined {
    return this.read(name, `at most ${maxLength} characters`, (text) =>
      text.length <= maxLength ? text : undefined,
    );
  }

  read<T>(name: string, expected: string, parse: (text: string) => T | undefined): T | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const value = parse(text.trim());
    if (value !== undefined) return value;
    throw new CropUpError('invalid_parameter', `${name} is ${quote(text)}. Expected ${expected}.`);
  }

  number(name: string, min: number, max: number): number | undefined {
    return this.read(name, `a number from ${min} to ${max}`, (text) =>
      within(text, /^[+-]?(\d+\.?\d*|\.\d+)$/, min, max),
    );
  }

  integer(name: string, min: number, max: number): number | undefined {
    return this.read(name, `a whole number from ${min} to ${max}`, (text) =>
      within(text, /^[+-]?\d+$/, min, max),
    );
  }

  choice<const T extends string>(name: string, choices: readonly T[]): T | undefined {
    const find = (text: string) => choices.find((choice) => choice.toLowerCase() === text.toLowerCase());
    return this.read(name, `one of ${choices.join(', ')}`, find);
  }

  /** A parameter with no value is on. */
  flag(name: string): boolean | undefined {
    return this.read(name, 'true or false', (text) =>
      /^(|true|1)$/i.test(text) ? true : /^(false|0)$/i.test(text) ? false : undefined,
    );
  }

  colour(name: string): Colour | undefined {
    return this.read(name, 'a CSS colour name, or hex such as 1e90ff', parseColour);
  }
}

function within(text: string, pattern: RegExp, min: number, max: number): number | undefined {
  return pattern.test(text) && Number(text) >= min && Number(text) <= max ? Number(text) : undefined;
}
