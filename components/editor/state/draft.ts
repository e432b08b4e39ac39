import type { Alias, Rect } from '@/lib/crop';
import { overrideFor } from '@/lib/crop/alias';
import type { ImagePatch } from '@/lib/support/apiTypes';

/** Everything that the editor can change about a picture. */
export type Draft = Required<ImagePatch>;

/** The parts that two people can change independently. A focus and its area only make sense together. */
export type Part = 'framing' | (typeof PLAIN_PARTS | typeof WHOLE_PARTS)[number] | `override:${string}`;

const PLAIN_PARTS = ['alt', 'path', 'private', 'maxAge'] as const;
const WHOLE_PARTS = ['keepWhole', 'fill'] as const;
const ANY_SIZE = { width: 1, height: 1 };

export function draftOf({
  focus,
  area,
  overrides,
  keepWhole,
  fill,
  alt,
  path,
  private: isPrivate,
  maxAge,
}: Draft): Draft {
  return { focus, area, overrides, keepWhole, fill, alt, path, private: isPrivate, maxAge };
}

const overrideOf = ({ overrides }: Draft, alias: string) => overrideFor({ ...ANY_SIZE, overrides }, alias);
const aliasesOf = (...drafts: Draft[]) => [
  ...new Set(drafts.flatMap(({ overrides }) => Object.keys(overrides))),
];

const sameRect = (a?: Rect | null, b?: Rect | null) =>
  a?.x === b?.x && a?.y === b?.y && a?.width === b?.width && a?.height === b?.height;

export const sameFraming = (a: Pick<Draft, 'focus' | 'area'>, b: Pick<Draft, 'focus' | 'area'>) =>
  a.focus.x === b.focus.x && a.focus.y === b.focus.y && sameRect(a.area, b.area);

export const changedParts = (a: Draft, b: Draft): Part[] => [
  ...(sameFraming(a, b) ? [] : ['framing' as const]),
  ...aliasesOf(a, b)
    .filter((alias) => !sameRect(overrideOf(a, alias), overrideOf(b, alias)))
    .map((alias) => `override:${alias}` as const),
  ...[...WHOLE_PARTS, ...PLAIN_PARTS].filter((part) => a[part] !== b[part]),
];

/** Makes on `onto` the changes that led from `base` to `draft`. */
export function rebase(draft: Draft, base: Draft, onto: Draft): Draft {
  const changed = changedParts(base, draft);
  const from = (part: Part) => (changed.includes(part) ? draft : onto);
  const overrides = aliasesOf(draft, onto).flatMap((alias) => {
    const override = overrideOf(from(`override:${alias}`), alias);
    return override ? [[alias, override] as const] : [];
  });
  return {
    focus: from('framing').focus,
    area: from('framing').area,
    overrides: Object.fromEntries(overrides),
    keepWhole: from('keepWhole').keepWhole,
    fill: from('fill').fill,
    alt: from('alt').alt,
    path: from('path').path,
    private: from('private').private,
    maxAge: from('maxAge').maxAge,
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
  fill: 'fill',
  alt: 'alt text',
  path: 'path',
  private: 'privacy',
  maxAge: 'max age',
};

export function describeParts(parts: Part[], aliases: readonly Alias[]): string {
  const overrideName = (alias: string) =>
    `${aliases.find((each) => each.alias === alias)?.name ?? alias} override`;
  return parts.map((part) => NAMES[part] ?? overrideName(part.slice('override:'.length))).join(', ');
}
