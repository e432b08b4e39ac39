import { homedir } from 'node:os';
import path from 'node:path';
import { z } from 'zod';

/** A shell does not expand the tilde in the middle of a list. */
export const resolveFolder = (folder: string): string =>
  path.resolve(folder.replace(/^~(?=$|[/\\])/, homedir));

/** Unlike other lists these are not split at spaces, which names of files have. */
const commaList = <Item extends z.ZodType<string, string>>(item: Item) =>
  z
    .string()
    .transform((text) => text.split(/[,\n]/).flatMap((entry) => entry.trim() || []))
    .pipe(z.array(item))
    .default([]);

// What a glob silently failed to match would be published.
const glob = z
  .string()
  .refine((text) => !/[{}]/.test(text), 'braces are not supported. List each glob, as in *.psd,*.ai')
  .refine((text) => !/\\(?![[\]*?!#\\])/.test(text), 'expected slashes between folders, as in drafts/**')
  .refine((text) => !text.split('/').includes('..'), 'expected a path within the source, with no ".."')
  .transform((text) => text.replace(/^(!?)\.\//, '$1/'));

export const sourceRuleVariables = {
  CROPUP_SOURCE_EXCLUDE: commaList(glob),
  CROPUP_SOURCE_LINKS: commaList(z.string().transform(resolveFolder)),
};
