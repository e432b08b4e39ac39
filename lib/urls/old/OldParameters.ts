import type { Ignored } from '../nativeUrl';
import { Parameters } from '../Parameters';

/** `undefined` leaves a shared parameter as the URL has it, and `null` drops it. */
export type NativeValues = Record<string, string | number | undefined | null>;

/** Native parameters that mean the same on an old URL. */
const SHARED = ['format', 'quality', 'dpr', 'page', 'background', 'keepWhole', 'fallback', 'v', 'grant'];

/** Cache busters and tracking, which changed no picture on any of the old servers. */
const HARMLESS = /^(_|t|ts|cb|rnd|cdv|ver|version|timestamp|(no)?cache|ixlib|ixid|utm_\w+|fbclid|gclid)$/;

/**
 * Reads names in any letter case, and takes an empty value as none, as the old servers did. It notes what has been
 * read, so a form cannot overlook a parameter without that being reported.
 */
export class OldParameters extends Parameters {
  private readonly followed = new Set<string>();

  constructor(
    query: URLSearchParams,
    private readonly form: string,
  ) {
    const given = [...query].filter(([, value]) => value.trim() !== '');
    super(new URLSearchParams(given.map(([name, value]) => [name.toLowerCase(), value])));
  }

  override text(name: string): string | undefined {
    this.followed.add(name);
    return super.text(name);
  }

  /** Marks parameters as read that the old server would also have ignored in this URL. */
  pass(...names: string[]): void {
    for (const name of names) this.followed.add(name);
  }

  /** Reports a parameter that was read, but whose value is not supported. */
  ignore(name: string): void {
    this.followed.delete(name);
  }

  /** Like `choice`, where the old system has more values than CropUp: any other is ignored, and reported. */
  supported<const T extends string>(name: string, choices: readonly T[]): T | undefined {
    const text = this.text(name)?.trim().toLowerCase();
    const found = choices.find((choice) => choice === text);
    if (!found) this.ignore(name);
    return found;
  }

  /** What the table has for the value. Any other value is a 400. */
  lookUp<T>(name: string, table: Record<string, T>): T | undefined {
    const key = this.choice(name, Object.keys(table));
    return key === undefined ? undefined : table[key];
  }

  /** A width or a height. Templates that work one out often leave a fraction, and 0 stands for none. */
  side(name: string): number | undefined {
    return Math.round(this.number(name, 0, 1_000_000) ?? 0) || undefined;
  }

  /** Those that have not been followed so far, and any of `also`. */
  ignored(also: string[] = []): Ignored | undefined {
    const names = [...new Set(this.names())].filter(
      (name) => also.includes(name) || !(this.followed.has(name) || HARMLESS.test(name)),
    );
    return names.length > 0 ? { form: this.form, names } : undefined;
  }

  toNative(values: NativeValues): URLSearchParams {
    const shared = Object.fromEntries(SHARED.map((name) => [name, this.text(name.toLowerCase())]));
    const query = new URLSearchParams();
    for (const [name, value] of [...Object.entries(shared), ...Object.entries(values)]) {
      if (value === null) query.delete(name);
      else if (value !== undefined) query.set(name, String(value));
    }
    return query;
  }
}
