import { pathKeyOf } from '../../crop/pathKey';
import { invalid, problemOf } from '../../support/problems';
import type { Report } from '../Report';
import { hasGeometry } from '../../marks/marksToEdits';
import { PathMatcher } from './PathMatcher';
import { readRows } from '../../marks/read/readRows';
import type { FoundMarks } from '../../marks/sidecar';
import { SYSTEMS, type SystemName } from '../../marks/systems/table';
import type { Entry, Marks, System } from '../../marks/systems/types';

export interface FocusFile {
  file: string;
  from: SystemName;
  encoding?: string;
}

type NamedEntry = Entry & FoundMarks & { name: string };

/** Reads another system's export. Throws if the file as a whole is unfit, and reports single rows that are. */
export async function readFocusFile(
  { file, from, encoding }: FocusFile,
  report: Report,
): Promise<NamedEntry[]> {
  const system: System = SYSTEMS[from];
  const { rows, note } = await readRows(file, system, encoding);
  if (note) report.note(file, note);
  const byName = new Map<string, NamedEntry[]>();
  let isRecognised: boolean | undefined;

  for (const row of rows) {
    const where = `${file}, ${row.where}`;
    try {
      const fields = row.read();
      isRecognised ||= system.values.some((name) => fields.mentions(name));
      for (const entry of system.read(fields)) {
        isRecognised ||= system.marksEachUse === true;
        if (!hasGeometry(entry.marks) && !entry.marks.alt) continue;
        if (!entry.name) throw invalid(`It names no picture in ${system.names.join(' or ')}.`);
        const named = { ...entry, name: pathIn(entry.name), where };
        const key = pathKeyOf(named.name);
        if (!byName.get(key)?.push(named)) byName.set(key, [named]);
      }
    } catch (error) {
      report.fail(where, problemOf(error));
    }
  }
  if (isRecognised === false)
    throw invalid(`${file}: Nothing in it has ${system.values.join(' or ')}. Is it an export of ${from}?`);
  if (byName.size === 0) report.note(file, 'No row of it has a focus, an area or a crop.');
  return [...byName.values()].flatMap((entries) => settle(entries, system, report));
}

/** A system that keeps its files elsewhere names them by URL. */
function pathIn(name: string): string {
  if (!/^https?:\/\//i.test(name) || !URL.canParse(name)) return name.replace(/^\.[/\\]/, '');
  const { pathname } = new URL(name);
  try {
    return decodeURIComponent(pathname);
  } catch {
    return pathname;
  }
}

const geometryOf = (marks: Marks) => JSON.stringify({ ...marks, alt: undefined });

/** The one entry that counts, of all that name the same picture. */
function settle(all: NamedEntry[], system: System, report: Report): NamedEntry[] {
  const published = all.filter(({ isDraft }) => !isDraft);
  const entries = published.length > 0 ? published : all;
  const marked = entries.filter(({ marks }) => hasGeometry(marks));
  const first = marked[0] ?? entries[0];
  if (!first) return [];
  const rival = marked.find(({ marks }) => geometryOf(marks) !== geometryOf(first.marks));
  if (rival && !system.marksEachUse) {
    report.fail(rival.where, `${rival.name} has other values in ${first.where}. Remove one of the two.`);
    return [];
  }
  if (rival)
    report.note(rival.where, `${rival.name} is marked otherwise in ${first.where}, which was taken.`);
  return [{ ...first, marks: { ...first.marks, alt: entries.find(({ marks }) => marks.alt)?.marks.alt } }];
}

/** Gives each entry to one of the pictures, by path, and reports those that fit none or several. */
export async function matchEntries(entries: NamedEntry[], paths: AsyncIterable<string>, report: Report) {
  const matcher = new PathMatcher(entries.map(({ name }) => name));
  for await (const path of paths) matcher.offer(path);
  const byPath = new Map<string, FoundMarks>();
  for (const entry of entries) {
    const match = matcher.match(entry.name);
    if ('path' in match) byPath.set(match.path, entry);
    else report.fail(entry.where, `${entry.name}: ${match.problem}`);
  }
  return byPath;
}
