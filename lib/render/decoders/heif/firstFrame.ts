import { bodyOf, readBoxes, writeBox, type Box } from './boxes';

const SAMPLE_ENTRY_BYTES = 78;
const KEPT_PROPERTIES = ['hvcC', 'av1C', 'colr', 'clap'];

const descend = (boxes: Box[], ...path: string[]) =>
  path.reduce((inner, type) => readBoxes(bodyOf(inner, type)), boxes);

/** A still picture made of the first frame of a sequence that has no still of its own. */
export function firstFrameAsStill(bytes: Buffer): Buffer {
  const media = descend(readBoxes(bytes), 'moov')
    .filter(({ type }) => type === 'trak')
    .map(({ body }) => descend(readBoxes(body), 'mdia'))
    .find((boxes) => /pict|vide/.test(bodyOf(boxes, 'hdlr')?.toString('latin1', 8, 12) ?? ''));
  const tables = descend(media ?? [], 'minf', 'stbl');
  const [entry] = readBoxes(bodyOf(tables, 'stsd')?.subarray(8));
  const sizes = bodyOf(tables, 'stsz');
  const start = bodyOf(tables, 'stco')?.readUInt32BE(8) ?? bodyOf(tables, 'co64')?.readUIntBE(10, 6);
  if (!entry || !sizes || start === undefined) throw new Error('it has no picture');

  const frame = bytes.subarray(start, start + (sizes.readUInt32BE(4) || sizes.readUInt32BE(12)));
  const properties = [
    writeBox('ispe', 0, entry.body.readUInt16BE(24), entry.body.readUInt16BE(26)),
    ...readBoxes(entry.body.subarray(SAMPLE_ENTRY_BYTES))
      .filter(({ type }) => KEPT_PROPERTIES.includes(type))
      .map(({ type, body }) => writeBox(type, body)),
  ];
  const brand = entry.type === 'av01' ? 'avif' : 'heic';
  const fileType = writeBox('ftyp', brand, 0, 'mif1', brand);
  const ITEM = '\0\x01';
  const associations = Buffer.of(properties.length, ...properties.map((_, index) => 0x81 + index));
  const meta = writeBox(
    'meta',
    0,
    writeBox('hdlr', 0, 0, 'pict', 0, 0, 0, '\0'),
    writeBox('pitm', 0, ITEM),
    writeBox('iloc', 0, '\x44\0\0\x01', ITEM, '\0\0\0\x01', fileType.length + 8, frame.length),
    writeBox(
      'iinf',
      0,
      '\0\x01',
      writeBox('infe', 2 << 24, ITEM, '\0\0', entry.type.replace('hev1', 'hvc1'), '\0'),
    ),
    writeBox('iprp', writeBox('ipco', ...properties), writeBox('ipma', 0, 1, ITEM, associations)),
  );
  return Buffer.concat([fileType, writeBox('mdat', frame), meta]);
}
