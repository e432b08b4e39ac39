import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { DEFAULT_CROP_CONFIG, type EffectOptions } from '../crop';
import { decodeText } from '../support/decodeText';
import { CropUpError, codeOf, messageOf } from '../support/errors';
import { SiteFont, findFont, type SiteFonts } from '../support/fonts';
import { describeIssues } from '../support/validation';
import { checkEffectOptions } from '../urls/effects/readEffects';
import { aliasNameSchema, rectSchema } from './geometry';

const error = 'expected a whole number of pixels from 1 to 16383';
const pixels = z.int({ error }).min(1, { error }).max(16_383, { error });

const FONT_NAME = /^[a-z\d][a-z\d -]{0,59}$/i;

const effectsSchema = z
  .record(
    z.string(),
    z.union([z.string(), z.number(), z.boolean()], { error: 'expected text, a number, true or false' }),
  )
  .transform((effects, context): EffectOptions => {
    try {
      checkEffectOptions(effects);
    } catch (cause) {
      context.addIssue({ code: 'custom', message: messageOf(cause) });
    }
    return effects;
  });

export const aliasSchema = z
  .strictObject({
    alias: aliasNameSchema,
    name: z.string().min(1).optional(),
    width: pixels,
    height: pixels,
    keepClear: rectSchema.optional(),
    keepWhole: z.boolean().optional(),
    format: z.enum(['auto', 'jpeg', 'png', 'webp', 'avif', 'gif']).optional(),
    quality: z.int().min(1).max(100).optional(),
    effects: effectsSchema.optional(),
  })
  .transform((alias) => ({ ...alias, name: alias.name ?? alias.alias }));

const siteSchema = z.strictObject({
  referenceWidth: pixels.default(DEFAULT_CROP_CONFIG.referenceWidth),
  referenceHeight: pixels.default(DEFAULT_CROP_CONFIG.referenceHeight),
  aliases: z
    .array(aliasSchema)
    .superRefine((aliases, context) => {
      aliases.forEach(({ alias }, index) => {
        if (aliases.findIndex((other) => other.alias === alias) === index) return;
        context.addIssue({ code: 'custom', path: [index, 'alias'], message: `"${alias}" is listed twice` });
      });
    })
    .prefault([...DEFAULT_CROP_CONFIG.aliases]),
  fonts: z
    .record(z.string(), z.string({ error: "expected the path of the font's file" }))
    .refine((fonts) => Object.keys(fonts).every((name) => FONT_NAME.test(name)), {
      error: "a font's name has letters, digits, hyphens and spaces",
    })
    .optional(),
});

type ConfigFile = Omit<z.infer<typeof siteSchema>, 'fonts'>;

/** All the settings that a picture's revision depends on. */
export interface SiteConfig extends ConfigFile {
  fonts?: SiteFonts;
  /** From CROPUP_CREDITS. */
  omitsCredits?: true;
}

export type SiteAlias = SiteConfig['aliases'][number];

/** What cropup.config.json says of it, but for the fonts, whose paths are this machine's. */
export const configFileOf = ({ omitsCredits: _, fonts: _fonts, ...file }: SiteConfig): ConfigFile => file;

/** The `fonts` of a cropup.config.json, if there are any. */
export const fontPaths = ({ fonts }: SiteConfig, pathOf = (_name: string, { file }: SiteFont) => file) =>
  fonts && Object.fromEntries(Object.entries(fonts).map(([name, font]) => [name, pathOf(name, font)]));

export function parseSiteConfig(bytes: Uint8Array, fileName: string): SiteConfig {
  const refuse = (reason: string) => new CropUpError('invalid_setting', `${fileName}: ${reason}`);
  const text = decodeText(bytes);
  if (text === undefined) throw refuse('this is not UTF-8 or UTF-16 text. Save it as UTF-8.');
  if (text.trim() === '') throw refuse('the file is empty. For the defaults, delete it or write {}.');
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (cause) {
    throw refuse(`this is not valid JSON${lineOf(messageOf(cause), text)}. ${messageOf(cause)}`);
  }
  const result = siteSchema.safeParse(json);
  if (!result.success) throw refuse(describeIssues(result.error));
  try {
    return withFonts(result.data, path.dirname(fileName));
  } catch (cause) {
    throw refuse(messageOf(cause));
  }
}

function withFonts({ fonts: files, ...site }: z.infer<typeof siteSchema>, folder: string): SiteConfig {
  const read = Object.entries(files ?? {}).map(([name, file]): [string, SiteFont] => {
    try {
      return [name, new SiteFont(path.resolve(folder, file))];
    } catch (cause) {
      throw new Error(`fonts.${name}: ${messageOf(cause)}.`, { cause });
    }
  });
  const fonts = Object.fromEntries(read);
  for (const [index, { effects }] of site.aliases.entries()) {
    const name = effects?.watermarkFont;
    if (name !== undefined) findFont(String(name), fonts, `aliases.${index}.effects: watermarkFont`);
  }
  return read.length > 0 ? { ...site, fonts } : site;
}

function lineOf(message: string, text: string): string {
  const position = /at position (\d+)/.exec(message)?.[1];
  return position ? ` (line ${text.slice(0, Number(position)).split('\n').length})` : '';
}

/** The default file may be absent; one that was asked for by name may not. */
export function readSiteConfig(namedFile: string | undefined): SiteConfig {
  const file = namedFile ?? 'cropup.config.json';
  if (!namedFile && !existsSync(file)) return withFonts(siteSchema.parse({}), '.');
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (cause) {
    throw new CropUpError('invalid_setting', `CROPUP_CONFIG: cannot read ${file} (${codeOf(cause)}).`);
  }
  return parseSiteConfig(bytes, file);
}
