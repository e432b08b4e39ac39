import { plainRect } from '../crop/rect';
import { descriptionIn } from '../library/description';
import { HEADER, hasCrops, wantedFromEdits, type EditedPicture } from './editsFormat';
import type { Entries } from './readEditsFile';

const unlessEmpty = <List extends object>(list?: List) =>
  list && Object.keys(list).length > 0 ? list : undefined;

/** One picture's line, without the values that are defaults. Equal entries give equal lines. */
export function lineOf(entry: EditedPicture): string {
  const { path, area, overrides, keepWhole, fill, alt, maxAge, suggestion } = entry;
  return JSON.stringify({
    // A Mac and Linux may spell the same name in two ways.
    path: path.normalize(),
    // It is what says that a person has framed the picture.
    focus: hasCrops(entry) ? wantedFromEdits(entry).focus : undefined,
    area: area ?? undefined,
    overrides: unlessEmpty(overrides),
    keepWhole: keepWhole || undefined,
    fill,
    rotation: entry.rotation || undefined,
    alt: alt || undefined,
    ...descriptionIn(entry),
    private: entry.private || undefined,
    trashed: entry.trashed || undefined,
    maxAge: maxAge ?? undefined,
    reviewed: entry.reviewed === false ? false : undefined,
    acceptedWarnings: unlessEmpty(entry.acceptedWarnings),
    suggestion: suggestion && {
      source: suggestion.source,
      focus: { x: suggestion.focus.x, y: suggestion.focus.y },
      area: suggestion.area ? plainRect(suggestion.area) : undefined,
      faces: unlessEmpty(suggestion.faces.map(plainRect)),
      keepWhole: suggestion.keepWhole || undefined,
      fill: suggestion.fill,
      checksum: suggestion.checksum,
    },
  });
}

export const sameEntry = (a?: EditedPicture, b?: EditedPicture): boolean =>
  a === b || (a && lineOf(a)) === (b && lineOf(b));

/** It holds no id or time, so equal edits give equal bytes on any machine. */
export function editsAsText(entries: Entries): string {
  const lines = [...entries]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, entry]) => `\n    ${lineOf(entry)}`);
  const head = `"format": "${HEADER.format}",\n  "version": ${HEADER.version}`;
  // git takes changes to two lines that touch for a conflict, so an empty line parts them.
  return `{\n  ${head},\n  "pictures": [${lines.join(',\n')}\n  ]\n}\n`;
}
