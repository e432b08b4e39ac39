import { crc32 } from 'node:zlib';
import sharp from 'sharp';

/** A 24-bit BMP of one colour, stored from the bottom up. */
export function solidBmp(width, height, [r, g, b]) {
  const row = Buffer.alloc(Math.ceil((width * 3) / 4) * 4, Buffer.from([b, g, r]));
  const header = Buffer.alloc(54);
  header.write('BM');
  for (const [at, value] of Object.entries({
    2: 54 + row.length * height,
    10: 54,
    14: 40,
    18: width,
    22: height,
    26: 0x180001,
  })) {
    header.writeUInt32LE(value, Number(at));
  }
  return Buffer.concat([header, ...Array(height).fill(row)]);
}

/** A BMP of one of the less usual kinds, whose upper half has one colour and whose lower half another. */
export function halvedBmp(kind, side, upper, lower) {
  const bgra = ([r, g, b]) => [b, g, r, 0];
  const isIndexed = kind !== '32-bit';
  const rowOf = (index) => {
    if (kind === 'run-length') return Buffer.of(side, index, 0, 0);
    return isIndexed
      ? Buffer.alloc(side, index)
      : Buffer.alloc(side * 4, Buffer.from(bgra([upper, lower][index])));
  };
  const rows = Array.from({ length: side }, (_, y) => rowOf(y < side / 2 ? 0 : 1));
  if (kind !== 'top-down') rows.reverse();
  if (kind === 'run-length') rows.push(Buffer.of(0, 1));
  const pixels = Buffer.concat(rows);
  const palette = Buffer.from(isIndexed ? [upper, lower].flatMap(bgra) : []);

  const header = Buffer.alloc(14 + (kind === 'version 5' ? 124 : 40));
  const start = header.length + palette.length;
  header.write('BM');
  for (const [at, value] of Object.entries({
    2: start + pixels.length,
    10: start,
    14: header.length - 14,
    18: side,
    22: kind === 'top-down' ? -side : side,
    26: ((isIndexed ? 8 : 32) << 16) | 1,
    30: kind === 'run-length' ? 1 : 0,
    34: pixels.length,
    46: palette.length / 4,
  })) {
    header.writeInt32LE(value, Number(at));
  }
  return Buffer.concat([header, palette, pixels]);
}

/** A PDF with one page for each `[width, height, drawing commands, more entries]`. `more` objects come last. */
export function pdfOf(pages, { catalog = '', more = [] } = {}) {
  const objects = [
    `<</Type/Catalog/Pages 2 0 R${catalog}>>`,
    `<</Type/Pages/Count ${pages.length}/Kids[${pages.map((_, index) => `${3 + index * 2} 0 R`).join(' ')}]>>`,
    ...pages.flatMap(([width, height, commands, entries = ''], index) => [
      `<</Type/Page/Parent 2 0 R/MediaBox[0 0 ${width} ${height}]/Contents ${4 + index * 2} 0 R${entries}>>`,
      `<</Length ${commands.length}>>stream\n${commands}\nendstream`,
    ]),
    ...more,
  ];
  let text = '%PDF-1.4\n';
  const offsets = objects.map((object, index) => {
    const offset = text.length;
    text += `${index + 1} 0 obj\n${object}\nendobj\n`;
    return `${String(offset).padStart(10, '0')} 00000 n \n`;
  });
  const table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n${offsets.join('')}`;
  return Buffer.from(
    `${text}${table}trailer\n<</Size ${objects.length + 1}/Root 1 0 R>>\nstartxref\n${text.length}\n%%EOF\n`,
  );
}

/** Frames of one colour each, not yet encoded. */
export async function framesOf(width, height, colours) {
  const frame = (background) =>
    sharp({ create: { width, height, channels: 3, background } })
      .png()
      .toBuffer();
  return sharp(await Promise.all(colours.map(frame)), { join: { animated: true } });
}

export const svgOf = (attributes, content) =>
  Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${content}</svg>`);

/** Adds chunks to a PNG, by default after its header. Numbers take four bytes each. */
export function withPngChunks(png, chunks, at = 33) {
  const long = (value) => Buffer.of(value >>> 24, value >>> 16, value >>> 8, value);
  const added = Object.entries(chunks).flatMap(([name, data]) => {
    const body = Buffer.concat([Buffer.from(name), ...(Array.isArray(data) ? data.map(long) : [data])]);
    return [long(body.length - 4), body, long(crc32(body))];
  });
  return Buffer.concat([png.subarray(0, at), ...added, png.subarray(at)]);
}

/** A TIFF structure. A tag holds a number, a buffer, or the tags of a directory that it points to. */
export function tiffOf(...directories) {
  const [STRIP, STRIP_BYTES] = [273, 279];
  const parts = [Buffer.from('II*\0\0\0\0\0')];
  function append(part) {
    const at = Buffer.concat(parts).length;
    parts.push(part);
    return at;
  }
  function write(tags, next = 0) {
    const all = Object.entries({ ...tags, ...(tags[STRIP] && { [STRIP_BYTES]: tags[STRIP].length }) });
    const directory = Buffer.alloc(6 + all.length * 12);
    directory.writeUInt16LE(all.length);
    all.forEach(([tag, value], index) => {
      const isBytes = Buffer.isBuffer(value) && Number(tag) !== STRIP;
      const at = directory.writeUInt16LE(
        isBytes ? 7 : 4,
        directory.writeUInt16LE(Number(tag), 2 + index * 12),
      );
      directory.writeUInt32LE(isBytes ? value.length : 1, at);
      if (isBytes && value.length <= 4) value.copy(directory, at + 4);
      else if (typeof value === 'number') directory.writeUInt32LE(value, at + 4);
      else directory.writeUInt32LE(Buffer.isBuffer(value) ? append(value) : write(value), at + 4);
    });
    directory.writeUInt32LE(next, directory.length - 4);
    return append(directory);
  }
  parts[0].writeUInt32LE(
    directories.reduceRight((next, tags) => write(tags, next), 0),
    4,
  );
  return Buffer.concat(parts);
}

/** The tags of a TIFF page in one colour. `pixel` is a typed array with one or three samples. */
export const tiffPage = (width, height, pixel, more = {}) => ({
  256: width,
  257: height,
  258: pixel.BYTES_PER_ELEMENT * 8,
  262: pixel.length === 1 ? 1 : 2,
  273: Buffer.alloc(width * height * pixel.byteLength, Buffer.from(pixel.buffer)),
  277: pixel.length,
  ...(pixel instanceof Float32Array && { 339: 3 }),
  ...more,
});

/** A BMP of one pixel value with the longest header, which ImageMagick writes, alpha mask and all. */
export function version5Bmp(pixel, masks = undefined) {
  const header = Buffer.alloc(138);
  header.write('BM');
  const fields = { 10: 138, 14: 124, 18: 16, 22: 16, 26: ((pixel.length * 8) << 16) | 1, 30: masks ? 3 : 0 };
  for (const [at, value] of Object.entries(fields)) header.writeUInt32LE(value, Number(at));
  (masks ?? [0, 0, 0, 0xff000000]).forEach((mask, index) => header.writeUInt32LE(mask, 54 + index * 4));
  return Buffer.concat([header, Buffer.alloc(256 * pixel.length, Buffer.from(pixel))]);
}
