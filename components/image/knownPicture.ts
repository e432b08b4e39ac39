import { DEFAULT_CROP_CONFIG } from '../../lib/crop/alias';
import { exactCrop, type ExactCrop } from '../../lib/crop/computeCrop';
import type { PublicConfig, PublicRecord } from '../../lib/crop/record';
import type { Alias, CropArgs, CropConfig } from '../../lib/crop/types';
import type { UrlOptions } from '../../lib/crop/url';
import { SITE, siteUrl } from './site';

/** The content of cropup.config.json, or the answer of `getConfig`. */
export interface CropUpConfig {
  referenceWidth?: number;
  referenceHeight?: number;
  aliases?: readonly (Omit<Alias, 'name'> & { name?: string })[];
  limits?: Partial<PublicConfig['limits']>;
}

/** A picture's record, with the settings of the server that it came from. */
export interface CropUpRecord extends PublicRecord {
  config?: CropUpConfig;
}

export interface Shape {
  alias?: string;
  width?: number;
  height?: number;
  /** Any crop, such as `300x500P`, in place of `alias`, `width` and `height`. */
  args?: string;
}

/** What is known of a picture and its server. It is plain data, so a server component can hand it on. */
export interface KnownPicture {
  path: string;
  image?: CropUpRecord | null;
  config?: CropUpConfig;
  options: UrlOptions;
}

export const configOf = ({ image, config }: Partial<KnownPicture>) =>
  ({ ...DEFAULT_CROP_CONFIG, ...SITE?.config, ...image?.config, ...config }) as CropConfig &
    Pick<CropUpConfig, 'limits'>;

export const urlOf = (
  { path, image, options }: KnownPicture,
  args: CropArgs | string,
  dpr?: number,
): string => siteUrl(path, args, { ...options, dpr, revision: image?.revision });

export const aliasOf = (known: Partial<KnownPicture>, name?: string): Alias | undefined =>
  configOf(known).aliases.find(({ alias }) => alias === name);

/** The server's limits, or its defaults where they are not known. */
export const limitsOf = (known: Partial<KnownPicture>) => ({
  maxSide: 4096,
  maxOutputPixels: 4096 ** 2,
  ...configOf(known).limits,
});

export const roundUp = (side: number, step?: number | null): number =>
  Math.ceil(Math.round(side) / (step || 1)) * (step || 1);

/** What the server will deliver. That is known only given a record, and the alias if the args name one. */
export function cropOf(known: KnownPicture, args: CropArgs, dpr?: number): ExactCrop | undefined {
  if (!known.image || (args.alias && !aliasOf(known, args.alias))) return undefined;
  return exactCrop(known.image, { ...args, keepWhole: known.options.keepWhole }, configOf(known), dpr);
}
