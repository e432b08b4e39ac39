import type { Alias, ImageRecord, Rect } from '@/lib/crop';
import { overrideFor } from '@/lib/crop/alias';
import type { Framing } from '@/lib/crop/marked';
import { isSameShape, pointAsRect } from '@/lib/crop/rect';
import { turnedTo, turnSize } from '@/lib/crop/turn';
import type { ImagePatch } from '@/lib/support/apiTypes';

/** Changing these does not mark the picture as reviewed. */
const PLAIN_PARTS = [
  'rotation',
  'alt',
  'caption',
  'credit',
  'copyright',
  'tags',
  'path',
  'private',
  'maxAge',
] as const;
const WHOLE_PARTS = ['keepWhole', 'fill'] as const;
const FIELD_PARTS = [...WHOLE_PARTS, ...PLAIN_PARTS];
const FIELDS = ['focus', 'area', 'overrides', ...FIELD_PARTS] as const;

/** Everything that the editor can change about a picture. */
export type Draft = Pick<ImageRecord, (typeof FIELDS)[number]>;

/** The parts that two people can change independently. A focus and its area only make sense together. */
export type Part = 'framing' | (typeof FIELD_PARTS)[number] | `override:${string}`;

const ANY_SIZE = { width: 1, height: 1 };
/** The rounding error left by turning a mark there and back. */
const NOISE = 1e-9;

export const draftOf = (values: Draft): Draft =>
  Object.fromEntries(FIELDS.map((field) => [field, values[field]])) as Draft;

const overrideOf = ({ overrides }: Draft, alias: string) => overrideFor({ ...ANY_SIZE, overrides }, alias);

const aliasesOf = (...drafts: Draft[]) => [
  ...new Set(drafts.flatMap(({ overrides }) => Object.keys(overrides))),
];

const sameRect = (a?: Rect | null, b?: Rect | null) =>
  a && b
    ? (['x', 'y', 'width', 'height'] as const).every((side) => Math.abs(a[side] - b[side]) < NOISE)
    : !a && !b;

export const sameFraming = (a: Framing, b: Framing) =>
  sameRect(pointAsRect(a.focus), pointAsRect(b.focus)) && sameRect(a.area, b.area);

/** Marks that have only turned along with the picture have not changed. */
export function changedParts(a: Draft, b: Draft): Part[] {
  const turned = turnedTo(a, b.rotation);
  return [
    ...(sameFraming(turned, b) ? [] : ['framing' as const]),
    ...aliasesOf(a, b)
      .filter((alias) => !sameRect(overrideOf(turned, alias), overrideOf(b, alias)))
      .map((alias) => `override:${alias}` as const),
    ...FIELD_PARTS.filter((part) => JSON.stringify(a[part]) !== JSON.stringify(b[part])),
  ];
}

/** Each tag is added or taken off by itself. */
function joinTags(tags: string[], base: string[], onto: string[]): string[] {
  if (JSON.stringify(base) === JSON.stringify(onto)) return tags;
  const kept = onto.filter((tag) => tags.includes(tag) || !base.includes(tag));
  return [...new Set([...kept, ...tags.filter((tag) => !base.includes(tag))])];
}

/** Applies to `onto` the changes that led from `base` to `draft`. */
export function rebase(draft: Draft, base: Draft, onto: Draft): Draft {
  const changed = changedParts(base, draft);
  const { rotation } = changed.includes('rotation') ? draft : onto;
  const from = (part: Part) => turnedTo(changed.includes(part) ? draft : onto, rotation);
  const overrides = aliasesOf(draft, onto).flatMap((alias) => {
    const override = overrideOf(from(`override:${alias}`), alias);
    return override ? [[alias, override] as const] : [];
  });
  return {
    ...draftOf(from('framing')),
    ...Object.fromEntries(FIELD_PARTS.map((part) => [part, from(part)[part]])),
    overrides: Object.fromEntries(overrides),
    tags: joinTags(draft.tags, base.tags, onto.tags),
  };
}

/** Sends only what changed, since the server takes any focus or area that it is sent as reviewed. */
export function patchFor(saved: Draft, draft: Draft, isReview: boolean): ImagePatch {
  const changed = changedParts(saved, draft);
  const plain = PLAIN_PARTS.filter((part) => changed.includes(part)).map((part) => [part, draft[part]]);
  const hasCropChanges = changed.length > plain.length;
  const { focus, area, overrides, keepWhole, fill } = draft;
  return {
    ...Object.fromEntries(plain),
    ...((isReview || hasCropChanges) && { focus, area, overrides, keepWhole, fill }),
  };
}

const NAMES: Partial<Record<Part, string>> = {
  framing: 'focus and area',
  keepWhole: '“Never cut this”',
  alt: 'alt text',
  private: 'privacy',
  maxAge: 'max age',
};

export function describeParts(parts: Part[], aliases: readonly Alias[]): string {
  const overrideName = (alias: string) =>
    `${aliases.find((each) => each.alias === alias)?.name ?? alias} override`;
  return parts
    .map(
      (part) =>
        NAMES[part] ?? (part.startsWith('override:') ? overrideName(part.slice('override:'.length)) : part),
    )
    .join(', ');
}

/** Whether all that differs is what a suggestion sets. */
export const isOnlySuggested = (before: ImageRecord, after: ImageRecord): boolean =>
  !after.reviewed &&
  after.bytes === before.bytes &&
  changedParts(before, after).every((part) => ['framing', ...WHOLE_PARTS].includes(part));

/** Carries a draft over to a replaced file. One of another shape keeps its own rotation, and the marks are not turned. */
export function ontoFile(before: ImageRecord, after: ImageRecord): (draft: Draft) => Draft {
  const stored = (record: ImageRecord) => turnSize(record, record.rotation);
  return (draft) =>
    isSameShape(stored(before), stored(after)) ? draft : { ...draft, rotation: after.rotation };
}
