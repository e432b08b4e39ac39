import { parseColour } from '../../support/colour';
import type { Ignored } from '../nativeUrl';
import { Parameters } from '../Parameters';
import { parseFormat } from '../parseFormat';

/** `undefined` leaves a shared parameter as the URL has it, and `null` drops it. */
export type NativeValues = Record<string, string | number | boolean | undefined | null>;

/** Native parameters that mean the same on an old URL. */
const SHARED: Record<string, (parameters: OldParameters) => NativeValues[string]> = {
  format: parseFormat,
  quality: (parameters) => parameters.integer('quality', 1, 100),
  dpr: (parameters) => parameters.number('dpr', 0.25, 4),
  page: (parameters) => parameters.integer('page', 1, 100_000),
  background: (parameters) => parameters.colourText('background'),
  keepWhole: (parameters) => parameters.flag('keepwhole'),
  fallback: (parameters) => parameters.text('fallback'),
  v: (parameters) => parameters.text('v'),
  grant: (parameters) => parameters.text('grant'),
};

/** Cache busters and tracking, which changed no picture on any of the old servers. */
const HARMLESS = /^(_|t|ts|cb|rnd|cdv|ver|version|timestamp|(no)?cache|ixlib|ixid|utm_\w+|fbclid|gclid)$/;
const LEAVES_THE_FILE = /^(v|grant|s|expires|hmac|dl)$/;

/**
 * Reads as the old servers did: names in any letter case, the last of a repeated one, and an empty or unreadable
 * value as none. It notes what has been followed, so a form cannot overlook a parameter without that being reported.
 */
export class OldParameters extends Parameters {
  private readonly followed = new Set<string>();
  private readonly unfollowed = new Set<string>();
  /** Refuses what it cannot read, for a parameter that guards a picture. */
  readonly strict: Parameters;

  constructor(
    query: URLSearchParams,
    private readonly form: string,
    /** These are only reported. */
    private readonly withheld: readonly string[] = [],
  ) {
    const given = [...query]
      .filter(([, value]) => value.trim() !== '')
      .map(([name, value]): [string, string] => [name.toLowerCase(), value]);
    const last = new Map(given);
    const single = new URLSearchParams([...last]);
    super(single);
    this.strict = new Parameters(single);
    for (const [name, value] of given) if (value !== last.get(name)) this.ignore(name);
  }

  override text(name: string): string | undefined {
    if (this.withheld.includes(name)) return undefined;
    this.followed.add(name);
    return super.text(name);
  }

  override read<T>(name: string, _expected: string, parse: (text: string) => T | undefined): T | undefined {
    return this.parsed(name, parse);
  }

  parsed<T>(name: string, parse: (text: string) => T | undefined): T | undefined {
    const text = this.text(name);
    const value = text === undefined ? undefined : parse(text.trim());
    if (value === undefined) this.ignore(name);
    return value;
  }

  /** Marks parameters as read that the old server would also have ignored in this URL. */
  pass(...names: string[]): void {
    for (const name of names) this.followed.add(name);
  }

  /** Reports a parameter that was read, but whose value is not followed in full. */
  ignore(name: string): void {
    this.unfollowed.add(name);
  }

  /** What the table has for the value. */
  lookUp<T>(name: string, table: Record<string, T>): T | undefined {
    const key = this.choice(name, Object.keys(table));
    return key === undefined ? undefined : table[key];
  }

  /** A width or a height. Templates that work one out often leave a fraction, and 0 stands for none. */
  side(name: string): number | undefined {
    return Math.round(this.number(name, 0, 1_000_000) ?? 0) || undefined;
  }

  /** A native colour, as it is spelled. */
  colourText(name: string): string | undefined {
    return this.parsed(name, (text) => parseColour(text) && text);
  }

  /** Whether the old server would have sent the file as it is. */
  get isBare(): boolean {
    return [...this.names()].every((name) => HARMLESS.test(name) || LEAVES_THE_FILE.test(name));
  }

  /** Those that have not been followed so far, and any of `also`. */
  ignored(also: string[] = []): Ignored | undefined {
    const isFollowed = (name: string) => this.followed.has(name) && !this.unfollowed.has(name);
    const names = [...this.names()].filter(
      (name) => also.includes(name) || !(isFollowed(name) || HARMLESS.test(name)),
    );
    return names.length > 0 ? { form: this.form, names } : undefined;
  }

  toNative(values: NativeValues): URLSearchParams {
    const all = { ...values };
    for (const [name, read] of Object.entries(SHARED)) {
      if (all[name] === undefined) all[name] = read(this);
      else this.pass(name.toLowerCase());
    }
    const given = Object.entries(all).filter(([, value]) => value !== undefined && value !== null);
    return new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
  }
}
