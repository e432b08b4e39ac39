import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { writeChunk } from '../render/decoders/pngChunks';
import type { HeaderBlocks } from '../metadata/description/findMetadata';
import {
  IIM,
  descriptionPacket,
  exifTexts,
  iptcDatasets,
  photoshopBlock,
  xmpList,
} from '../metadata/testing/descriptions';
import { NO_DESCRIPTION } from './description';
import { describeFile } from './fileDescription';
import { descriptionSchema } from './schemas';

const descriptionOf = (bytes, format, header) =>
  describeFile(bytes, { facts: { format }, header }).description;

const read = (blocks: HeaderBlocks) => descriptionOf(Buffer.alloc(0), 'jpeg', blocks);
const xmp = (properties: string, attributes = '') => Buffer.from(descriptionPacket(properties, attributes));
const iptc = (...datasets: Parameters<typeof iptcDatasets>) => photoshopBlock(iptcDatasets(...datasets));
const latin1 = (text: string) => Buffer.from(text, 'latin1');
const utf16 = (text: string) => Buffer.from(`${text}\0`, 'utf16le');
const caption = (text: string) => xmpList('dc:description', 'Alt', text);

describe('XMP', () => {
  test('is read from attributes and elements, in its default language, with entities', () => {
    const languages = `<dc:description><rdf:Alt><rdf:li xml:lang="de">Hafen</rdf:li>
      <rdf:li xml:lang="x-default">Harbour&#xA;&lt;at&gt; dawn</rdf:li></rdf:Alt></dc:description>`;
    const rest = `<dc:rights>&#169; 東京</dc:rights>${xmpList('dc:subject', 'Bag', 'Sea', ' sea ', '', 'a, b')}`;
    expect(read({ xmp: xmp(languages + rest, 'photoshop:Credit="Kay &amp; Co"') })).toEqual({
      caption: 'Harbour\n<at> dawn',
      credit: 'Kay & Co',
      copyright: '© 東京',
      tags: ['Sea', 'a, b'],
    });
  });

  test('goes by namespaces and not by prefixes, also in UTF-16', () => {
    const packet = descriptionPacket(
      '<d:rights xmlns:d="http://purl.org/dc/elements/1.1/">Ours</d:rights><photoshop:description>No</photoshop:description>',
    );
    expect(read({ xmp: utf16(packet) })).toEqual({ ...NO_DESCRIPTION, copyright: 'Ours' });
  });

  test('says nothing of the pictures that went into this one', () => {
    const pantry = xmpList('xmpMM:Pantry', 'Bag', '<rdf:Description photoshop:Credit="Another"/>');
    expect(read({ xmp: xmp(pantry) })).toEqual(NO_DESCRIPTION);
  });

  test('is read past a megabyte of editing history', () => {
    const history = xmpList(
      'photoshop:DocumentAncestors',
      'Bag',
      ...Array<string>(30_000).fill('xmp.did:0123456789abcdef'),
    );
    expect(read({ xmp: xmp(history + caption('Kept')) }).caption).toBe('Kept');
  });
});

test.each([
  ['UTF-8 that says so', iptc([IIM.charset, '\x1b%G'], [IIM.credit, 'Zoë’s €'])],
  ['UTF-8 that does not', iptc([IIM.credit, 'Zoë’s €'])],
  [
    'UTF-8 that is cut inside a character',
    iptc([IIM.charset, '\x1b%G'], [IIM.credit, Buffer.from('Zoë’s €€').subarray(0, -1)]),
  ],
  ['Windows-1252', iptc([IIM.credit, latin1('Zo\xeb\x92s \x80')])],
  ['the bare form of a TIFF', iptcDatasets([IIM.credit, 'Zoë’s €\0'])],
])('IPTC is read in %s', (_, block) => {
  expect(read({ iptc: block }).credit).toBe('Zoë’s €');
});

test('EXIF is read with Explorer’s tags, and both halves of its copyright', () => {
  const exif = exifTexts({
    270: '          \0junk',
    33432: latin1('\xa9 Kay\0Desk\0'),
    0x9c9b: utf16('東京の夜'),
    0x9c9d: utf16('Kay;Zoë'),
    0x9c9e: utf16('night; city'),
  });
  expect(read({ exif })).toEqual({
    caption: '東京の夜',
    credit: 'Kay, Zoë',
    copyright: '© Kay; Desk',
    tags: ['night', 'city'],
  });
});

test('each field comes from XMP, then IPTC, then EXIF, and any credit goes before a creator', () => {
  const blocks = {
    xmp: xmp(caption('From XMP') + xmpList('dc:creator', 'Seq', 'Creator')),
    iptc: iptc([IIM.caption, 'From IPTC'], [IIM.credit, 'Agency'], [IIM.tag, 'one'], [IIM.tag, 'two']),
    exif: exifTexts({ 270: 'From EXIF', 315: 'Artist', 33432: 'Notice' }),
  };
  expect(read(blocks)).toEqual({
    caption: 'From XMP',
    credit: 'Agency',
    copyright: 'Notice',
    tags: ['one', 'two'],
  });
  expect(read({ ...blocks, iptc: undefined }).credit).toBe('Creator');
  expect(read({ ...blocks, xmp: blocks.xmp.subarray(0, -30) }).caption).toBe('From IPTC');
});

test.each([
  'OLYMPUS DIGITAL CAMERA   ',
  'SONY DSC',
  'KODAK Digital Still Camera',
  'null',
  'DCIM\\100MEDIA\\DJI_0001.JPG',
  'default',
  'Acme Z100',
  '-----',
  '\0\0\0\0\0',
])('%j is no caption, in EXIF or copied to IPTC', (text) => {
  const exif = exifTexts({ 270: text, 271: 'Acme\0', 272: 'Z100\0' });
  expect(read({ exif, iptc: iptc([IIM.caption, text]) }).caption).toBe('');
});

test.each(['A boy with a digital camera', 'Dav', '🌅'])('%j is a caption', (text) => {
  expect(read({ iptc: iptc([IIM.caption, text]) }).caption).toBe(text);
});

test('a drone’s settings are no caption or tags', () => {
  const exif = exifTexts({ 271: 'DJI\0\0', 0x9c9c: utf16('Type=N, Mode=P'), 0x9c9e: utf16('v01.07;1.2.0') });
  expect(read({ exif })).toEqual(NO_DESCRIPTION);
});

test('a PNG’s compressed profiles and its own texts are read, also after its pixels', () => {
  const hex = iptc([IIM.tag, 'sea']).toString('hex');
  const png = Buffer.concat([
    Buffer.alloc(8),
    writeChunk('IDAT'),
    writeChunk(
      'zTXt',
      Buffer.concat([
        latin1('Raw profile type iptc\0\0'),
        deflateSync(`\niptc\n  50\n${hex.slice(0, 72)}\n${hex.slice(72)}\n`),
      ]),
    ),
    writeChunk(
      'iTXt',
      Buffer.concat([latin1('XML:com.adobe.xmp\0\x01\0en\0\0'), deflateSync(xmp(caption('東京')))]),
    ),
    writeChunk('eXIf', exifTexts({ 33432: 'Notice' }).subarray(6)),
    writeChunk('tEXt', latin1('Author\0Zo\xeb')),
  ]);
  expect(descriptionOf(png, 'png', {})).toEqual({
    caption: '東京',
    credit: 'Zoë',
    copyright: 'Notice',
    tags: ['sea'],
  });
});

test('a PDF has its own description, and not that of a photo in it', () => {
  const pdf = Buffer.concat([xmp(caption('Report'), 'dc:format="application/pdf"'), xmp(caption('Photo'))]);
  expect(descriptionOf(pdf, 'pdf', {}).caption).toBe('Report');
});

test('what is too long is cut, and never inside a character', () => {
  const tags = xmpList(
    'dc:subject',
    'Bag',
    ...Array.from({ length: 150 }, (_, index) => `${index}`.padEnd(120, 'x')),
  );
  const found = read({
    xmp: xmp(caption('c'.repeat(3000)) + tags, `photoshop:Credit="a${'😀'.repeat(200)}"`),
  });
  expect(found).toEqual({
    ...NO_DESCRIPTION,
    caption: 'c'.repeat(2000),
    credit: `a${'😀'.repeat(149)}`,
    tags: Array.from({ length: 100 }, (_, index) => `${index}`.padEnd(100, 'x')),
  });
});

test('damaged blocks never throw, and give only what a record may hold', () => {
  const whole = {
    xmp: xmp(caption('A&#0;b&#xD800;c') + xmpList('dc:subject', 'Bag', 'one')),
    iptc: iptc([IIM.credit, 'Agency'], [IIM.tag, 'two']),
    exif: exifTexts({ 315: 'Artist', 33432: 'Notice', 0x9c9b: utf16('😀 title') }),
  };
  const damaged = (block: Buffer) =>
    fc.array(fc.tuple(fc.nat(block.length - 1), fc.nat(255)), { maxLength: 6 }).map((changes) => {
      const copy = Buffer.from(block);
      for (const [at, value] of changes) copy[at] = value;
      return copy;
    });
  const blocks = fc.record({ xmp: damaged(whole.xmp), iptc: damaged(whole.iptc), exif: damaged(whole.exif) });
  fc.assert(
    fc.property(blocks, (given) => {
      const found = read(given);
      expect(descriptionSchema.parse(found)).toEqual(found);
    }),
    { numRuns: 300 },
  );
});
