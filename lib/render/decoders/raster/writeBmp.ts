import { decode } from 'bmp-ts';
import { readBmpHeader } from '../bmpHeader';
import { RasterFile, type SampleMeaning } from './RasterFile';

const MASKS_AT = 54;

export function writeBmp(bytes: Buffer, meaning: SampleMeaning, file: string): void {
  const { width, height, hasAlpha, masks, headerBytes } = readBmpHeader(bytes);
  // The library applies an extended header's bit masks even where the format says to ignore them.
  if (headerBytes > 40)
    masks
      ?.slice(0, (headerBytes - 40) / 4)
      .forEach((mask, index) => bytes.writeUInt32LE(mask, MASKS_AT + index * 4));
  const { data } = decode(bytes, { toRGBA: true, maxResolutionInMP: Infinity });

  // It also pads a short channel with zeros, which would leave white at 248.
  const gains = [0, 1, 2, 3].map((channel) => {
    const mask = masks?.[channel] ?? 0;
    const highest = mask / ((mask & -mask) >>> 0);
    return highest < 255 ? (255 * (highest + 1)) / (256 * highest) : 1;
  });
  // Many programs declare alpha and leave it at zero.
  const isOpaque = !hasAlpha || data.every((value, at) => at % 4 !== 3 || value === 0);
  const channels = isOpaque ? 3 : 4;
  const row = new Uint8Array(width * channels);
  RasterFile.write(file, { width, height, channels, bits: 8 }, meaning, (raster) => {
    for (let y = 0, from = 0; y < height; y++) {
      for (let to = 0; to < row.length; from += 4) {
        for (let channel = 0; channel < channels; channel++)
          row[to++] = data[from + channel]! * gains[channel]! + 0.5;
      }
      raster.put(y, row);
    }
  });
}
