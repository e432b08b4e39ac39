import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { cannot, invalid, within } from '../support/problems';
import { hasGeometry } from './marksToEdits';
import { decodeFile } from './read/decodeFile';
import { Fields } from './read/Fields';
import { parseJson } from './read/jsonRows';
import { readEksponent } from './systems/eksponent';
import type { Marks } from './systems/types';

/** Marks, and where they were read, for messages. */
export interface FoundMarks {
  marks: Marks;
  where: string;
}

export async function readSidecar(file: string): Promise<FoundMarks> {
  const where = basename(file);
  return parseSidecar(await readFile(file).catch(cannot(`read ${where}`)), where);
}

export function parseSidecar(bytes: Buffer, where: string): FoundMarks {
  return within(where, () => {
    const fields = Fields.of(parseJson(decodeFile(bytes).text));
    const marks = readEksponent(fields);
    if (hasGeometry(marks) || (fields.mentions('default') && !fields.group('default')))
      return { marks, where };
    throw invalid('It has no Default with TopLeft and BottomRight, or Gravity.');
  });
}
