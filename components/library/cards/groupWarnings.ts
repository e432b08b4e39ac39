import type { AliasWarning, CropWarning } from '@/lib/crop/warnings';

const NAMES: Record<CropWarning, string> = {
  'area-cut': 'Area cut',
  'zone-covered': 'Zone covered',
  'too-few-pixels': 'Too few pixels',
};

/** Each kind of warning with the names of its aliases, the gravest first. */
export const groupWarnings = (warnings: AliasWarning[]) =>
  Object.entries(NAMES)
    .map(([kind, name]) => ({
      name,
      aliases: warnings.filter(({ warning }) => warning === kind).map(({ alias }) => alias.name),
    }))
    .filter(({ aliases }) => aliases.length > 0);
