type Vector = [number, number, number];
export type Matrix = [Vector, Vector, Vector];

/** The x and y of red, green, blue and white. */
export type Primaries = readonly [number, number, number, number, number, number, number, number];

const D65 = [0.3127, 0.329] as const;
const ILLUMINANT_C = [0.31, 0.316] as const;

export const SRGB: Primaries = [0.64, 0.33, 0.3, 0.6, 0.15, 0.06, ...D65];
export const ADOBE_RGB: Primaries = [0.64, 0.33, 0.21, 0.71, 0.15, 0.06, ...D65];

/** By their numbers in ITU-T H.273. */
export const NUMBERED_PRIMARIES: Record<number, Primaries> = {
  4: [0.67, 0.33, 0.21, 0.71, 0.14, 0.08, ...ILLUMINANT_C],
  5: [0.64, 0.33, 0.29, 0.6, 0.15, 0.06, ...D65],
  6: [0.63, 0.34, 0.31, 0.595, 0.155, 0.07, ...D65],
  7: [0.63, 0.34, 0.31, 0.595, 0.155, 0.07, ...D65],
  8: [0.681, 0.319, 0.243, 0.692, 0.145, 0.049, ...ILLUMINANT_C],
  9: [0.708, 0.292, 0.17, 0.797, 0.131, 0.046, ...D65],
  11: [0.68, 0.32, 0.265, 0.69, 0.15, 0.06, 0.314, 0.351],
  12: [0.68, 0.32, 0.265, 0.69, 0.15, 0.06, ...D65],
  22: [0.63, 0.34, 0.295, 0.605, 0.155, 0.077, ...D65],
};

export const D50: Vector = [0.9642, 1, 0.8249];
const BRADFORD: Matrix = [
  [0.8951, 0.2664, -0.1614],
  [-0.7502, 1.7135, 0.0367],
  [0.0389, -0.0685, 1.0296],
];

const three = <T>(make: (index: 0 | 1 | 2) => T): [T, T, T] => [make(0), make(1), make(2)];
const dot = (a: Vector, b: Vector) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = ([a, b, c]: Vector, [x, y, z]: Vector): Vector => [b * z - c * y, c * x - a * z, a * y - b * x];
const apply = (matrix: Matrix, vector: Vector) => three((row) => dot(matrix[row], vector));
export const transpose = (matrix: Matrix): Matrix => three((row) => three((column) => matrix[column][row]));
const multiply = (a: Matrix, b: Matrix): Matrix => three((row) => apply(transpose(b), a[row]));
const scaleColumns = (matrix: Matrix, by: Vector): Matrix =>
  three((row) => three((column) => matrix[row][column] * by[column]));

function invert([a, b, c]: Matrix): Matrix {
  const scale = 1 / dot(a, cross(b, c));
  return scaleColumns(transpose([cross(b, c), cross(c, a), cross(a, b)]), [scale, scale, scale]);
}

/** From linear RGB to XYZ under D50, the light that ICC profiles assume. */
export function toXyz([redX, redY, greenX, greenY, blueX, blueY, whiteX, whiteY]: Primaries): Matrix {
  const xyz = (x: number, y: number, scale = 1): Vector => [x * scale, y * scale, (1 - x - y) * scale];
  const corners = transpose([xyz(redX, redY), xyz(greenX, greenY), xyz(blueX, blueY)]);
  const white = xyz(whiteX, whiteY, 1 / whiteY);
  const [from, to] = [apply(BRADFORD, white), apply(BRADFORD, D50)];
  const gains = three((cone) => to[cone] / from[cone]);
  const adapt = multiply(scaleColumns(invert(BRADFORD), gains), BRADFORD);
  return multiply(adapt, scaleColumns(corners, apply(invert(corners), white)));
}

export const toLinearSrgb = (primaries: Primaries): Matrix => multiply(invert(toXyz(SRGB)), toXyz(primaries));
