import type { Description } from '../crop';
import { foldText } from '../support/picturePaths';

export const DESCRIPTION_FIELDS = ['caption', 'credit', 'copyright', 'tags'] as const;

export const NO_DESCRIPTION: Description = { caption: '', credit: '', copyright: '', tags: [] };

/** The fields that are given, and nothing else. */
export const descriptionIn = (values: Partial<Description>): Partial<Description> =>
  Object.fromEntries(
    DESCRIPTION_FIELDS.filter((field) => values[field] !== undefined).map((field) => [field, values[field]]),
  );

/** The fields that are not empty. */
export const filledDescription = (values: Partial<Description>): Partial<Description> =>
  Object.fromEntries(Object.entries(descriptionIn(values)).filter(([, value]) => value.length > 0));

/** Equal descriptions give equal text. */
export const serialiseDescription = (values: Partial<Description>): string =>
  JSON.stringify(filledDescription(values));

export const parseDescription = (json: string): Description => ({
  ...NO_DESCRIPTION,
  ...(JSON.parse(json) as Partial<Description>),
});

/** Of tags that differ only in letter case, the first stays. */
export function distinctTags(tags: string[]): string[] {
  const keys = tags.map(foldText);
  return tags.filter((tag, index) => keys.indexOf(foldText(tag)) === index);
}
