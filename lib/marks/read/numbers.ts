export type Unit = 'fraction' | 'percent' | 'pixel';

const PLAIN = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i;
const THOUSANDS_OR_DECIMALS = /^[1-9]\d{0,2}[.,]\d{3}$/;
// Grouping that cannot be a decimal mark: spaces, apostrophes, or one mark before the other.
const GROUPED = /^\d{1,3}(?:([\s'’])\d{3}(?:[.,]\d+)?|(,)\d{3}\.\d+|(\.)\d{3},\d+)$/;

/** A number as a person or a spreadsheet writes it. Where there is none, what is wrong with the text. */
export function parseNumber(given: string, unit: Unit): number | { problem: string } {
  const isPercentage = given.endsWith('%') && unit !== 'pixel';
  let text = (isPercentage ? given.slice(0, -1) : given).trim().replace('−', '-');
  if (unit === 'pixel') {
    if (THOUSANDS_OR_DECIMALS.test(text)) {
      return { problem: 'which may be thousands or decimals. Write it without a thousands separator' };
    }
    const groupMark = GROUPED.exec(text)?.slice(1).find(Boolean);
    if (groupMark) text = text.replace(groupMark, '');
  }
  if (!PLAIN.test(text)) return { problem: 'which is not a number' };
  return Number(text.replace(',', '.')) / (isPercentage && unit === 'fraction' ? 100 : 1);
}
