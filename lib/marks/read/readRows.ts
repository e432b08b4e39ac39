import { readFile } from 'node:fs/promises';
import { cannot, within } from '../../support/problems';
import { csvRows } from './csvRows';
import { decodeFile } from './decodeFile';
import type { Columns, Row } from './Fields';
import { jsonRows } from './jsonRows';

/** The rows of a JSON, JSON Lines or CSV file. The content decides which, never the name. */
export async function readRows(
  file: string,
  columns: Columns,
  encoding?: string,
): Promise<{ rows: Row[]; note?: string }> {
  const bytes = await readFile(file).catch(cannot(`read ${file}`));
  return within(file, () => {
    const { text, note } = decodeFile(bytes, encoding);
    // Emptied and not removed, so that lines keep their numbers.
    const body = text.replace(/^```\w*$/gm, '');
    const json = body.replace(/^\/\/.*$/gm, '');
    return { rows: /^\s*[[{]/.test(json) ? jsonRows(json) : csvRows(body, columns), note };
  });
}
