import { isSetByPerson } from '../../crop/marked';
import { descriptionIn, ownDescription } from '../../library/description';
import { eachImage } from '../../library/find';
import { serialiseEdits } from '../../library/records';
import type { Library, StoredImage } from '../../library/types';
import { pathKeyOf } from '../../crop/pathKey';
import { HEADER, type EditedPicture } from '../../marks/editsFormat';
import { isTouched } from '../../marks/touched';
import { allWaitingEdits } from '../../marks/waitingEdits';

/**
 * What people have set, as JSON with one picture a line. It holds no id, time or suggestion, so equal edits give
 * equal bytes on any server.
 */
export async function editsAsText(library: Library): Promise<{ text: string; count: number }> {
  const entries = new Map(
    (await allWaitingEdits(library.db.prisma)).map((entry) => [pathKeyOf(entry.path), entry]),
  );
  for await (const image of eachImage(library, { trashed: false })) {
    const key = pathKeyOf(image.record.path);
    if (isTouched(image)) entries.set(key, entryOf(image));
    else entries.delete(key);
  }
  const lines = [...entries]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, entry]) => `\n    ${lineOf(entry)}`);
  const head = `"format": "${HEADER.format}",\n  "version": ${HEADER.version}`;
  return { text: `{\n  ${head},\n  "pictures": [${lines.join(',')}\n  ]\n}\n`, count: lines.length };
}

function entryOf({ record, file, fileDescription }: StoredImage): EditedPicture {
  const { path, rotation, alt, maxAge } = record;
  const crops = isSetByPerson(record.focusSource) ? (JSON.parse(serialiseEdits(record, file)) as object) : {};
  const description = ownDescription(record, fileDescription);
  return { path, ...crops, rotation, alt, ...description, private: record.private, maxAge };
}

/** Without the values that are defaults. */
function lineOf(entry: EditedPicture): string {
  const { path, focus, area, overrides = {}, keepWhole, fill, alt, maxAge } = entry;
  return JSON.stringify({
    // A Mac and Linux may spell the same name in two ways.
    path: path.normalize(),
    focus,
    area: area ?? undefined,
    overrides: Object.keys(overrides).length > 0 ? overrides : undefined,
    keepWhole: keepWhole || undefined,
    fill,
    rotation: entry.rotation || undefined,
    alt: alt || undefined,
    ...descriptionIn(entry),
    private: entry.private || undefined,
    maxAge: maxAge ?? undefined,
  });
}
