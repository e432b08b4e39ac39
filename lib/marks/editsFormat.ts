import { z } from 'zod';
import { centreOf, holdsFocus, CENTRE } from '../crop/rect';
import { descriptionIn } from '../library/description';
import { altSchema, descriptionSchema, maxAgeSchema, pathSchema, rotationSchema } from '../library/schemas';
import { editsSchema } from '../settings/geometry';
import type { Wanted } from './wantedState';

/** Any change that an older import would misread raises the version. */
export const HEADER = { format: 'cropup-edits', version: 1 };

/** Unknown fields are refused, so that a misspelt `private` cannot publish a picture. */
export const editedPictureSchema = z
  .strictObject({
    path: pathSchema,
    ...editsSchema.shape,
    rotation: rotationSchema.optional(),
    alt: altSchema.optional(),
    ...descriptionSchema.shape,
    private: z.boolean().optional(),
    maxAge: maxAgeSchema.optional(),
  })
  .refine(
    ({ focus, area }) => !focus || !area || holdsFocus(area, focus),
    'focus: it must lie inside the area',
  );

export type EditedPicture = z.infer<typeof editedPictureSchema>;

/** An entry with no crops leaves them to the suggestion. Any other value that it lacks is the default. */
export function wantedFromEdits(entry: EditedPicture): Wanted {
  const { area = null, overrides = {}, keepWhole, fill, rotation = 0, alt = '', maxAge = null } = entry;
  const hasCrops = Object.keys(editsSchema.shape).some((field) => field in entry);
  const focus = entry.focus ?? (area ? centreOf(area) : CENTRE);
  return {
    // As an import's, so that the next version of the file may change them.
    ...(hasCrops && { focus, area, overrides, keepWhole, fill, focusSource: 'import' }),
    ...{ rotation, alt, maxAge, private: entry.private ?? false },
    description: descriptionIn(entry),
  };
}
