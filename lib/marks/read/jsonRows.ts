import { messageOf } from '../../support/errors';
import { invalid } from '../../support/problems';
import { Fields, isObject, type Row } from './Fields';

/** Where APIs and database tools put the list. */
const ENVELOPES = ['docs', 'result', 'results', 'items', 'data', 'rows', 'records', 'assets', 'images'];

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /at position (\d+)/.exec(messageOf(error))?.[1];
    const line =
      position && text.includes('\n') ? ` (line ${text.slice(0, Number(position)).split('\n').length})` : '';
    throw invalid(`This is not valid JSON${line}. ${messageOf(error)}.`);
  }
}

/** A list, a list in an envelope, a map from paths to values, one object, or one object a line. */
export function jsonRows(text: string): Row[] {
  const lines = text.split('\n').map((line, index) => ({ line: line.trim(), where: `line ${index + 1}` }));
  const filled = lines.filter(({ line }) => line);
  if (filled.length > 1 && /^\{.*\}$/s.test(filled[0]?.line ?? '')) {
    return filled.map(({ line, where }) => ({ where, read: () => toFields(parseJson(line)) }));
  }
  return entriesOf(parseJson(text)).map((entry, index) => ({
    where: `entry ${index + 1}`,
    read: () => toFields(entry),
  }));
}

function entriesOf(json: unknown): unknown[] {
  if (!isObject(json)) return Array.isArray(json) ? json : [json];
  const entries = Object.entries(json);
  if (entries.length > 0 && entries.every(([key, value]) => /\.\w{3,4}$/.test(key) && isObject(value))) {
    return entries.map(([path, value]) => ({ path, ...(value as object) }));
  }
  const fields = Fields.of(json);
  // A Sanity document may have a list of images of its own.
  const inner = fields.get('_id') === undefined ? fields.get(...ENVELOPES) : undefined;
  if (typeof inner !== 'object') return [json];
  if (fields.get('hasNextPage') === true) {
    throw invalid(
      'This is one page of several (hasNextPage is true). Export all of them, with pagination=false.',
    );
  }
  return entriesOf(inner);
}

/** Django's dumpdata keeps a row's columns in `fields`. */
const toFields = (entry: unknown) =>
  Fields.of(isObject(entry) && isObject(entry.fields) ? entry.fields : entry);
