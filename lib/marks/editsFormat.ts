import { z } from 'zod';
import type { Description, Suggestion } from '../crop';
import { centreOf, holdsFocus, CENTRE } from '../crop/rect';
import { descriptionIn } from '../library/description';
import {
  acceptedWarningsSchema,
  altSchema,
  descriptionSchema,
  maxAgeSchema,
  pathSchema,
  rotationSchema,
  suggestionSchema,
} from '../library/schemas';
import { BLANK, withSuggestion } from '../library/state';
import type { ImageState } from '../library/types';
import { editsSchema } from '../settings/geometry';
import { layOver, valuesOf, type Wanted } from './wantedState';

/** Any change that an older import would misread raises the version. */
export const HEADER = { format: 'cropup-edits', version: 2 };

/** Unknown fields are refused, so that a misspelt `private` cannot publish a picture. */
export const editedPictureSchema = z
  .strictObject({
    path: pathSchema,
    ...editsSchema.shape,
    rotation: rotationSchema.optional(),
    alt: altSchema.optional(),
    ...descriptionSchema.shape,
    private: z.boolean().optional(),
    trashed: z.boolean().optional(),
    maxAge: maxAgeSchema.optional(),
    /** Only `false`, where a person's marks were made for another file. */
    reviewed: z.boolean().optional(),
    acceptedWarnings: acceptedWarningsSchema.optional(),
    suggestion: suggestionSchema
      .extend({ checksum: z.string().regex(/^[0-9a-f]{64}$/, 'expected a SHA-256 in lower-case hex') })
      .strict()
      .optional(),
  })
  .refine(
    ({ focus, area }) => !focus || !area || holdsFocus(area, focus),
    'focus: it must lie inside the area',
  );

export type EditedPicture = z.infer<typeof editedPictureSchema>;

export const hasCrops = (entry: EditedPicture): boolean =>
  Object.keys(editsSchema.shape).some((field) => field in entry);

/** An entry with no crops leaves them to the suggestion. Any other value that it lacks is the default. */
export function wantedFromEdits(entry: EditedPicture): Wanted {
  const { area = null, overrides = {}, keepWhole, fill, rotation = 0, alt = '', maxAge = null } = entry;
  const focus = entry.focus ?? (area ? centreOf(area) : CENTRE);
  return {
    // As an import's, so that the next version of the file may change them.
    ...(hasCrops(entry) && { focus, area, overrides, keepWhole, fill, focusSource: 'import' }),
    ...{ rotation, alt, maxAge, private: entry.private ?? false },
    ...(entry.acceptedWarnings && { acceptedWarnings: entry.acceptedWarnings }),
    description: descriptionIn(entry),
  };
}

/** The entry's suggestion, if it was made for the file with this checksum. */
export function suggestionIn(entry: EditedPicture | undefined, checksum: string): Suggestion | undefined {
  if (entry?.suggestion?.checksum !== checksum) return undefined;
  const { checksum: _, ...suggestion } = entry.suggestion;
  return suggestion;
}

/** A picture as its entry has it, laid over what is known of it from elsewhere. */
export function stateOfEntry(
  entry: EditedPicture | undefined,
  file: { path: string; checksum: string; description?: Description },
  earlier: Wanted = {},
): ImageState {
  const values = valuesOf(layOver(earlier, entry && wantedFromEdits(entry)), file.description);
  const state = { ...BLANK, ...file.description, ...values, path: file.path };
  const suggestion = suggestionIn(entry, file.checksum);
  return suggestion ? withSuggestion(state, suggestion) : state;
}
