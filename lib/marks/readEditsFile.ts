import { readFile } from 'node:fs/promises';
import { visit } from 'jsonc-parser/lib/esm/main.js';
import { pathKeyOf } from '../crop/pathKey';
import { DEFAULT_EDITS_FILE } from '../support/ownNames';
import { decodeText } from '../support/decodeText';
import { codeOf, messageOf, quote } from '../support/errors';
import { cannot, invalid, within } from '../support/problems';
import { describeIssues } from '../support/validation';
import { HEADER, editedPictureSchema, type EditedPicture } from './editsFormat';
import { isObject } from './read/Fields';

/** By the key of their paths. */
export type Entries = Map<string, EditedPicture>;

/** An entry as it stands in the file. One that cannot be used has a `problem`, which names its line. */
export type ReadEntry = { json: unknown } & ({ entry: EditedPicture } | { problem: string });

const CONFLICT_MARKER = /^(<{7}|={7}|>{7}|\|{7})/m;
const STRICT = { disallowComments: true };

const lineAt = (text: string, offset: number) => text.slice(0, offset).split(/\r\n?|\n/).length;

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const marker = CONFLICT_MARKER.exec(text);
    if (marker)
      throw invalid(`line ${lineAt(text, marker.index)}: This is a conflict marker. Finish the merge first.`);
    const offsets: number[] = [];
    visit(text, { onError: (_error, offset) => void offsets.push(offset) }, STRICT);
    throw invalid(`line ${lineAt(text, offsets[0] ?? 0)}: This is not valid JSON. ${messageOf(error)}.`);
  }
}

/** The line on which each entry begins, however the file is laid out. */
function linesOfEntries(text: string): number[] {
  const lines: number[] = [];
  const note = (line: number, [list, index, ...deeper]: (string | number)[]) => {
    if (list === 'pictures' && typeof index === 'number' && deeper.length === 0) lines[index] = line + 1;
  };
  visit(text, {
    onObjectBegin: (_offset, _length, line, _column, path) => note(line, path()),
    onArrayBegin: (_offset, _length, line, _column, path) => note(line, path()),
    onLiteralValue: (_value, _offset, _length, line, _column, path) => note(line, path()),
  });
  return lines;
}

export const looksLikeEdits = (bytes: Buffer): boolean =>
  (decodeText(bytes) ?? bytes).includes(HEADER.format);

/** Throws for a fault of the whole file. */
export function readEntries(bytes: Buffer): ReadEntry[] {
  const text = decodeText(bytes);
  if (text === undefined) throw invalid('It is not UTF-8 or UTF-16 text. Save it as UTF-8.');
  if (text.trim() === '') throw invalid('It is empty. Restore it, or delete it to start anew.');
  const json = parse(text);
  if (!isObject(json) || json.format !== HEADER.format)
    throw invalid(`It is no file of edits, which has "format": "${HEADER.format}".`);
  if (typeof json.version !== 'number' || !Array.isArray(json.pictures))
    throw invalid('Expected a number as "version", and a list as "pictures".');
  if (json.version > HEADER.version)
    throw invalid(`It has version ${json.version}, which needs a newer CropUp.`);

  let lines: number[] | undefined;
  const lineOf = (index: number) => (lines ??= linesOfEntries(text))[index];
  const seen = new Map<string, number>();
  return json.pictures.map((json: unknown, index) => {
    const refused = (reason: string) => ({ json, problem: `line ${lineOf(index)}: ${reason}` });
    const { data: entry, error } = editedPictureSchema.safeParse(json);
    if (error) return refused(describeIssues(error));
    const earlier = seen.get(pathKeyOf(entry.path));
    if (earlier !== undefined)
      return refused(
        `An earlier entry has this path too: ${quote(entry.path)}, on line ${lineOf(earlier)}. Keep one of them.`,
      );
    seen.set(pathKeyOf(entry.path), index);
    return { json, entry };
  });
}

/** All entries, or none: one that was skipped might be the one that hides a picture. Without bytes there are none. */
export function parseEditsFile(bytes: Buffer | undefined, file: string): Entries {
  return within(file, () => {
    const entries: Entries = new Map();
    for (const read of bytes ? readEntries(bytes) : []) {
      if ('problem' in read) throw invalid(read.problem);
      entries.set(pathKeyOf(read.entry.path), read.entry);
    }
    return entries;
  });
}

/** `undefined` if there is no such file. */
export const readIfThere = (file: string): Promise<Buffer | undefined> =>
  readFile(file).catch((cause: unknown) =>
    codeOf(cause) === 'ENOENT' ? undefined : cannot(`read ${file}`)(cause),
  );

/** The default file may be absent. One that was asked for by name may not. */
export async function readEditsFile(named?: string): Promise<Entries> {
  const file = named ?? DEFAULT_EDITS_FILE;
  const bytes = await (named ? readFile(file).catch(cannot(`read ${file}`)) : readIfThere(file));
  return parseEditsFile(bytes, file);
}
