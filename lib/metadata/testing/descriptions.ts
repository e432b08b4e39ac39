type Value = string | Buffer;

export const descriptionPacket = (properties: string, attributes = ''): string =>
  `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
    <rdf:Description xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:xmpMM="http://ns.adobe.com/xap/1.0/mm/"
      xmlns:photoshop="http://ns.adobe.com/photoshop/1.0/" ${attributes}>${properties}</rdf:Description>
  </rdf:RDF></x:xmpmeta>`;

export const xmpList = (name: string, kind: 'Alt' | 'Bag' | 'Seq', ...items: string[]): string =>
  `<${name}><rdf:${kind}>${items.map((item) => `<rdf:li>${item}</rdf:li>`).join('')}</rdf:${kind}></${name}>`;

export const IIM = {
  charset: 0x015a,
  tag: 0x0219,
  creator: 0x0250,
  credit: 0x026e,
  rights: 0x0274,
  caption: 0x0278,
};

const short = (value: number) => Buffer.of(value >> 8, value);
const long = (value: number) => Buffer.concat([short(value >>> 16), short(value)]);

export const iptcDatasets = (...datasets: [kind: number, value: Value][]): Buffer =>
  Buffer.concat(
    datasets.flatMap(([kind, value]) => [
      Buffer.of(0x1c),
      short(kind),
      short(Buffer.byteLength(value)),
      Buffer.from(value),
    ]),
  );

/** After another resource, which has a name and an odd length. */
export const photoshopBlock = (datasets: Buffer): Buffer =>
  Buffer.concat([
    Buffer.from('Photoshop 3.0\u00008BIM\x03\xed\x02ab\0\0\0\0\x058BIM!\u00008BIM\x04\x04\0\0', 'latin1'),
    long(datasets.length),
    datasets,
  ]);

/** An EXIF block whose values are all longer than four bytes. */
export function exifTexts(tags: Record<number, Value>): Buffer {
  const values = Object.values(tags).map((value) => Buffer.from(value));
  let next = 8 + 2 + values.length * 12 + 4;
  const entries = Object.keys(tags).flatMap((tag, index) => {
    const { length } = values[index]!;
    next += length;
    return [short(Number(tag)), short(2), long(length), long(next - length)];
  });
  return Buffer.concat([
    Buffer.from('Exif\0\0MM\0*'),
    long(8),
    short(values.length),
    ...entries,
    long(0),
    ...values,
  ]);
}
