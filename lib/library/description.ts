import type { Description } from '../crop';
import type { Credits, FileFacts } from '../render/types';
import type { SiteConfig } from '../settings/siteConfig';
import { foldLoosely } from '../crop/pathKey';

export const DESCRIPTION_FIELDS = ['caption', 'credit', 'copyright', 'tags'] as const;

/** In characters, apart from `tags`, which counts them. */
export const DESCRIPTION_LIMITS = { caption: 2000, credit: 300, copyright: 300, tag: 100, tags: 100 };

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

export const differingFields = (a: Description, b: Description): (keyof Description)[] =>
  DESCRIPTION_FIELDS.filter((field) => JSON.stringify(a[field]) !== JSON.stringify(b[field]));

/** What people have set: the fields that are not as the file has them. One that they have cleared is empty. */
export const ownDescription = (values: Description, inFile = NO_DESCRIPTION): Partial<Description> =>
  Object.fromEntries(differingFields(values, inFile).map((field) => [field, values[field]]));

/** What delivered pictures carry, if anything. */
export const creditsOf = (
  { credit = '', copyright = '' }: Partial<Credits>,
  { sourceType }: Pick<FileFacts, 'sourceType'>,
  { omitsCredits }: SiteConfig,
): Credits | undefined =>
  (credit || copyright || sourceType) && !omitsCredits ? { credit, copyright, sourceType } : undefined;

/** Of tags that differ only in letter case, the first stays. */
export function distinctTags(tags: string[]): string[] {
  const seen = new Set<string>();
  return tags.filter((tag) => !seen.has(foldLoosely(tag)) && seen.add(foldLoosely(tag)));
}
