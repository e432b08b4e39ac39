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

/** A PDF with one page for each `[width, height, drawing commands]`. */
export function pdfOf(pages) {
  const objects = [
    '<</Type/Catalog/Pages 2 0 R>>',
    `<</Type/Pages/Count ${pages.length}/Kids[${pages.map((_, index) => `${3 + index * 2} 0 R`).join(' ')}]>>`,
    ...pages.flatMap(([width, height, commands], index) => [
      `<</Type/Page/Parent 2 0 R/MediaBox[0 0 ${width} ${height}]/Contents ${4 + index * 2} 0 R>>`,
      `<</Length ${commands.length}>>stream\n${commands}\nendstream`,
    ]),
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
