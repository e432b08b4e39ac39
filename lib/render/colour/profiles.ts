import { D50, SRGB, toXyz, transpose, type Primaries } from './primaries';

/** From a stored value to linear light, both from 0 to 1. */
export type Curve = (value: number) => number;

const HEADER_BYTES = 128;
const TAG_BYTES = 12;
const CURVE_POINTS = 1024;

function numbers(...values: number[]): Buffer {
  const bytes = Buffer.alloc(values.length * 4);
  values.forEach((value, index) => bytes.writeInt32BE(Math.round(value), index * 4));
  return bytes;
}

const fixedPoint = (values: number[]) => numbers(...values.map((value) => value * 0x10000));
const xyzTag = (values: number[]) => Buffer.concat([Buffer.from('XYZ \0\0\0\0'), fixedPoint(values)]);

function curveTag(curve: Curve): Buffer {
  const points = Buffer.alloc(CURVE_POINTS * 2);
  for (let index = 0; index < CURVE_POINTS; index++)
    points.writeUInt16BE(Math.round(curve(index / (CURVE_POINTS - 1)) * 0xffff), index * 2);
  return Buffer.concat([Buffer.from('curv\0\0\0\0'), numbers(CURVE_POINTS), points]);
}

function writeProfile(primaries: Primaries, curve: Buffer): Buffer {
  const [red, green, blue] = transpose(toXyz(primaries));
  const colours = { wtpt: xyzTag(D50), rXYZ: xyzTag(red), gXYZ: xyzTag(green), bXYZ: xyzTag(blue) };
  const padded = Buffer.concat([curve], Math.ceil(curve.length / 4) * 4);
  const tags = Object.entries({ ...colours, rTRC: padded, gTRC: padded, bTRC: padded });

  let end = HEADER_BYTES + 4 + tags.length * TAG_BYTES;
  const table = tags.flatMap(([name, { length }]) => {
    end += length;
    return [Buffer.from(name), numbers(end - length, length)];
  });
  const header = Buffer.alloc(HEADER_BYTES);
  header.writeUInt32BE(end);
  header.write('\x02\x40\0\0mntrRGB XYZ ', 8);
  header.write('acsp', 36);
  fixedPoint(D50).copy(header, 68);
  return Buffer.concat([header, numbers(tags.length), ...table, ...tags.map(([, data]) => data)]);
}

/** An ICC profile for colours that a file states in some other way, so that one engine converts them all. */
export const profileOf = (primaries: Primaries, curve: Curve): Buffer =>
  writeProfile(primaries, curveTag(curve));

/** For grey that has been spread over three channels. Any other profile is given back as it is. */
export function asRgbProfile(profile: Buffer): Buffer {
  const tag = profile.toString('latin1', 16, 20) === 'GRAY' ? profile.indexOf('kTRC', HEADER_BYTES) : -1;
  if (tag < 0) return profile;
  const start = profile.readUInt32BE(tag + 4);
  return writeProfile(SRGB, profile.subarray(start, start + profile.readUInt32BE(tag + 8)));
}
