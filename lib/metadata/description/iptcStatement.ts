import type { Statement } from './Statement';
import { UnmarkedText } from './UnmarkedText';

const DATASET_MARK = 0x1c;
/** The record's number, then the dataset's. */
const DATASETS = {
  charset: 0x015a,
  tags: 0x0219,
  creators: 0x0250,
  credit: 0x026e,
  copyright: 0x0274,
  caption: 0x0278,
};
const UTF_8 = '\x1b%G';
const IPTC_RESOURCE = 0x0404;
const MAX_DATASETS = 5000;

const even = (length: number) => length + (length % 2);

/** A JPEG or PNG has the datasets among Photoshop's resources, and a TIFF has them bare. */
function unwrap(block: Buffer): Buffer | undefined {
  if (block[0] === DATASET_MARK) return block;
  for (let at = block.indexOf('8BIM'); at >= 0;) {
    const lengthAt = at + 6 + even(1 + block.readUInt8(at + 6));
    const [start, length] = [lengthAt + 4, block.readUInt32BE(lengthAt)];
    if (block.readUInt16BE(at + 4) === IPTC_RESOURCE) return block.subarray(start, start + length);
    at = block.indexOf('8BIM', start + length);
  }
  return undefined;
}

/** Ends at the first that is cut off. */
function readDatasets(bytes: Buffer) {
  const datasets: { kind: number; value: Buffer }[] = [];
  for (let at = 0; at + 5 <= bytes.length && bytes[at] === DATASET_MARK && datasets.length < MAX_DATASETS;) {
    const stated = bytes.readUInt16BE(at + 3);
    // With its highest bit set, it counts the bytes of the real length.
    const lengthBytes = stated & 0x8000 ? stated & 0x7fff : 0;
    const start = at + 5 + lengthBytes;
    const end = start + (lengthBytes ? bytes.readUIntBE(at + 5, lengthBytes) : stated);
    if (end > bytes.length) break;
    datasets.push({ kind: bytes.readUInt16BE(at + 1), value: bytes.subarray(start, end) });
    at = end;
  }
  return datasets;
}

/** IPTC's older, binary form (IIM). */
export function iptcStatement(block: Buffer): Statement {
  const datasets = readDatasets(unwrap(block) ?? Buffer.alloc(0));
  const valuesOf = (wanted: number) =>
    datasets.filter(({ kind }) => kind === wanted).map(({ value }) => value);
  const isUtf8 = valuesOf(DATASETS.charset).some((value) => value.includes(UTF_8));
  const unmarked = new UnmarkedText(isUtf8 ? [] : Object.values(DATASETS).flatMap(valuesOf));
  // Writers cut a value at its limit in bytes. As a stream, half a character at the end is left out.
  const decode = (value: Buffer) =>
    isUtf8 ? new TextDecoder().decode(value, { stream: true }) : unmarked.decode(value);
  const texts = (kind: number) => valuesOf(kind).map(decode);
  return {
    caption: texts(DATASETS.caption),
    credit: texts(DATASETS.credit),
    creators: texts(DATASETS.creators),
    copyright: texts(DATASETS.copyright),
    tags: texts(DATASETS.tags),
    isGuessed: unmarked.isGuessed,
  };
}
