import { overrideFor } from './alias';
import { computeCrop, exactCrop, needsFill } from './computeCrop';
import { isVector } from './isVector';
import { contains, overlaps, pointAsRect, toPixels } from './rect';
import type { Alias, CropConfig, Picture } from './types';

export type CropWarning = 'area-cut' | 'too-few-pixels' | 'zone-covered';

// Windows are rounded to whole pixels of the original.
const ROUNDING = 1;

type CheckedPicture = Picture & { acceptedWarnings?: string[] };

/** What an editor should know about one alias of a picture. */
export function cropWarnings(picture: CheckedPicture, alias: Alias, config: CropConfig): CropWarning[] {
  const asked = [picture, { alias: alias.alias }, { ...config, aliases: [alias] }] as const;
  const [crop, exact] = [computeCrop(...asked), exactCrop(...asked)];
  const { output } = crop;
  const window = needsFill(exact) ? exact.window : crop.window;
  const { area, focus } = exact.marks;
  const warnings: CropWarning[] = [];

  // An override is deliberate, so what it cuts needs no warning.
  const isManual = overrideFor(picture, alias.alias) !== undefined;
  if (picture.area && !isManual && !contains(window, area, ROUNDING)) warnings.push('area-cut');
  if (!isVector(picture.format) && (output.width < alias.width || output.height < alias.height))
    warnings.push('too-few-pixels');
  if (alias.keepClear) {
    const zone = toPixels(alias.keepClear, window);
    const covered = { ...zone, x: window.x + zone.x, y: window.y + zone.y };
    if (overlaps(covered, picture.area ? area : pointAsRect(focus), ROUNDING)) warnings.push('zone-covered');
  }
  return warnings;
}

export interface AliasWarning {
  alias: Alias;
  warning: CropWarning;
  /** The key under which a record stores an accepted warning. It has the size, so a resized alias warns again. */
  key: string;
}

export const allWarnings = (picture: CheckedPicture, config: CropConfig): AliasWarning[] =>
  config.aliases.flatMap((alias) =>
    cropWarnings(picture, alias, config).map((warning) => ({
      alias,
      warning,
      key: `${alias.alias} ${alias.width}x${alias.height} ${warning}`,
    })),
  );

/** Those that no editor has accepted. */
export const openWarnings = (picture: CheckedPicture, config: CropConfig): AliasWarning[] =>
  allWarnings(picture, config).filter(({ key }) => !picture.acceptedWarnings?.includes(key));
