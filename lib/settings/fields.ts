import { z } from 'zod';
import { isOwnPath } from '../urls/old/OldUrl';

export function number(min: number, max: number) {
  const error = `expected a number from ${min} to ${max}`;
  return z.coerce.number({ error }).min(min, { error }).max(max, { error });
}

export const integer = (min: number, max: number) =>
  number(min, max).refine(Number.isInteger, { error: 'expected a whole number' });

export const flag = () => z.stringbool({ error: 'expected on or off' });

/** Values separated by commas or spaces. */
export const list = <Item extends z.ZodType<unknown, string>>(item: Item) =>
  z
    .string()
    .transform((text) => text.split(/[\s,]+/).filter(Boolean))
    .pipe(z.array(item));

export const httpUrl = () =>
  z.url({ protocol: /^https?$/, error: 'expected a URL such as https://img.example.com' });

/** An address that others are made from by adding a path. */
export const baseUrl = () =>
  httpUrl().regex(
    /^https?:\/\/[^/?#]+(\/[^/?#;\\]+)*\/?$/i,
    'expected a URL such as https://example.com/pictures, with no ?, #, ; or doubled slash',
  );

/** Given in the spelling that browsers use, so that it can be compared as text. */
export const origin = () =>
  z
    .string()
    .refine(
      (text) => /^https?:\/\/[^/?#*@\\]+\/?$/i.test(text) && URL.canParse(text),
      'expected an origin such as https://cms.example.com, with no path and no *',
    )
    .transform((text) => new URL(text).origin);

export const secret = () => z.string().min(16, { error: 'expected at least 16 characters' });

const prefix = (mayBeRoot: boolean) =>
  z
    .string()
    .refine(
      (path) => /^(off|(\/[\w.~-]+)+\/?)$/.test(path) || (mayBeRoot && path === '/'),
      'expected a path such as /media, or off',
    )
    .transform((path) => path.replace(/\/$/, ''))
    .refine((path) => !isOwnPath(path.toLowerCase()), 'CropUp itself answers at this path');

/** A list of paths, or `off`, since an empty variable counts as unset. */
export const prefixSetting = (defaults: string[], mayBeRoot = false) =>
  list(prefix(mayBeRoot))
    .refine((paths) => paths.length === 1 || !paths.includes('off'), 'expected either paths or off')
    .transform((paths) => paths.filter((path) => path !== 'off'))
    .default(defaults);
