import { descriptionIn } from '../../library/description';
import type { Wanted } from '../../marks/wantedState';
import type { ExportedPicture } from '../export/format';

/** An export has none of a picture whose file was never read, and importing it must not publish more than there was. */
export const isUndescribed = (exported?: ExportedPicture): boolean =>
  exported !== undefined && Object.keys(descriptionIn(exported)).length === 0;

export function wantedFromExport(exported: ExportedPicture): Wanted {
  const { focus, area, overrides, keepWhole, fill, focusSource, suggestion, alt, maxAge } = exported;
  return {
    focus,
    area,
    overrides,
    keepWhole,
    fill,
    focusSource,
    suggestion,
    alt,
    maxAge,
    description: isUndescribed(exported) ? undefined : descriptionIn(exported),
    private: exported.private,
    rotation: exported.rotation ?? 0,
    acceptedWarnings: exported.acceptedWarnings ?? [],
  };
}
