import { parse, type Info } from 'csv-parse/sync';
import { codeOf, quote } from '../../support/errors';
import { invalid } from '../../support/problems';
import { Fields, fieldKey, type Columns, type Row } from './Fields';

const DELIMITERS = [',', ';', '\t', '|'];
const HEADER_WITHIN_LINES = 50;
const OPTIONS = { relax_column_count: true, relax_quotes: true, record_delimiter: '\n' };
// The rule that database consoles draw under a header.
const RULE = /^[\s+-]*$/;

/** Finds the header below any title, and the delimiter by which of them makes it one. */
export function csvRows(text: string, columns: Columns): Row[] {
  const lines = text.split('\n');
  for (const [index, line] of lines.slice(0, HEADER_WITHIN_LINES).entries()) {
    const delimiter = DELIMITERS.find((each) => isHeader(cellsOf(line, each), columns));
    if (delimiter) return rowsBelow(lines.slice(index).join('\n'), delimiter, index);
  }
  const first = lines.find((line) => line.trim());
  throw invalid(
    `There is no header with the columns ${columns.names.join(' or ')}, and ${columns.values.join(' or ')}. ` +
      (first ? `The file starts with ${quote(first)}.` : 'The file is empty.'),
  );
}

function cellsOf(line: string, delimiter: string): string[] {
  return line.split(delimiter).map(fieldKey);
}

function isHeader(keys: string[], { names, values }: Columns): boolean {
  const isValue = (key: string) =>
    values.some((name) => key === fieldKey(name) || (name.length > 1 && key.startsWith(fieldKey(name))));
  return names.some((name) => keys.includes(fieldKey(name))) && keys.some(isValue);
}

function rowsBelow(text: string, delimiter: string, linesAbove: number): Row[] {
  const records = parseRecords(text, delimiter, linesAbove);
  const header = records.shift()?.record.map((name) => name.trim()) ?? [];
  const keys = header.map(fieldKey);
  const twice = header.find((name, index) => keys[index] && keys.indexOf(fieldKey(name)) !== index);
  if (twice) throw invalid(`line ${linesAbove + 1}: There are two columns ${quote(twice)}. Remove one.`);
  const width = keys.findLastIndex(Boolean) + 1;
  const isData = (cells: string[]) =>
    !RULE.test(cells.join('')) && cells.map(fieldKey).join() !== keys.join();

  return records
    .filter(({ record }) => isData(record))
    .map(({ record, info }) => ({
      where: `line ${linesAbove + info.lines}`,
      read() {
        if (record.slice(width).some((cell) => cell.trim())) {
          throw invalid(
            `It has more cells than the header. Put quotes round a value that holds ${JSON.stringify(delimiter)}.`,
          );
        }
        return new Fields(header.map((name, index) => [name, record[index]]));
      },
    }));
}

function parseRecords(text: string, delimiter: string, linesAbove: number) {
  const records: { record: string[]; info: Pick<Info, 'lines'> }[] = [];
  try {
    parse(text, {
      ...OPTIONS,
      delimiter,
      // With tabs, trimming would swallow empty cells.
      trim: delimiter !== '\t',
      on_record: (record, { lines }) => void records.push({ record, info: { lines } }),
    });
  } catch (error) {
    if (!codeOf(error)?.startsWith('CSV_')) throw error;
    const line = linesAbove + (records.at(-1)?.info.lines ?? 0) + 1;
    throw invalid(`line ${line}: A quotation mark is opened and not closed where its cell ends.`);
  }
  return records;
}
