import { existsSync, readFileSync } from 'node:fs';
import { z } from 'zod';
import { DEFAULT_CROP_CONFIG, type EffectOptions } from '../crop';
import { decodeText } from '../support/decodeText';
import { CropUpError, codeOf, messageOf } from '../support/errors';
import { describeIssues } from '../support/validation';
import { checkEffectOptions } from '../urls/effects/readEffects';
import { aliasNameSchema, rectSchema } from './geometry';

const error = 'expected a whole number of pixels from 1 to 16383';
const pixels = z.int({ error }).min(1, { error }).max(16_383, { error });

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
});

type ConfigFile = z.infer<typeof siteSchema>;

/** All the settings that a picture's revision depends on. */
export interface SiteConfig extends ConfigFile {
  /** From CROPUP_CREDITS. */
  omitsCredits?: true;
}

export type SiteAlias = SiteConfig['aliases'][number];

/** What cropup.config.json says of it. */
export const configFileOf = ({ omitsCredits: _, ...file }: SiteConfig): ConfigFile => file;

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
  return result.data;
}

function lineOf(message: string, text: string): string {
  const position = /at position (\d+)/.exec(message)?.[1];
  return position ? ` (line ${text.slice(0, Number(position)).split('\n').length})` : '';
}

/** The default file may be absent; one that was asked for by name may not. */
export function readSiteConfig(namedFile: string | undefined): SiteConfig {
  const file = namedFile ?? 'cropup.config.json';
  if (!namedFile && !existsSync(file)) return siteSchema.parse({});
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (cause) {
    throw new CropUpError('invalid_setting', `CROPUP_CONFIG: cannot read ${file} (${codeOf(cause)}).`);
  }
  return parseSiteConfig(bytes, file);
}
