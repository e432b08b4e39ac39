import { clamp } from '../../crop/rect';
import type { Hdr } from './chooseColour';
import { toLinearSrgb } from './primaries';

/** In candelas per square metre, from ITU-R BT.2408. */
const PAPER_WHITE = 203;
const HLG_PEAK = 1000;
/** Light up to this share of white is unchanged. Anything brighter is compressed into the remaining range. */
const KNEE = 0.6;
const STEPS = 0xffff;

function pqToLight(value: number): number {
  const root = value ** (1 / 78.84375);
  const light = (Math.max(root - 0.8359375, 0) / (18.8515625 - 18.6875 * root)) ** (1 / 0.1593017578125);
  return (light * 10_000) / PAPER_WHITE;
}

const hlgToScene = (value: number) =>
  value <= 0.5 ? value ** 2 / 3 : (Math.exp((value - 0.55991073) / 0.17883277) + 0.28466892) / 12;

const lightToSrgb = (light: number) =>
  light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055;

const tabulate = (steps: number, curve: (value: number) => number) =>
  Float32Array.from({ length: steps + 1 }, (_, step) => curve(step / steps));

/** Returns a function that converts a row of HDR samples, from 0 to `white`, to sRGB in place. */
export function toneMapper({ transfer, primaries }: Hdr, channels: number, white: number) {
  const toLight = tabulate(white, transfer === 'pq' ? pqToLight : hlgToScene);
  const toSrgb = tabulate(STEPS, (light) => Math.round(lightToSrgb(light) * white));
  // HLG leaves it to the display to raise the contrast, by the brightness of each pixel.
  const displayGain = tabulate(STEPS, (luma) =>
    transfer === 'pq' ? 1 : (luma ** 0.2 * HLG_PEAK) / PAPER_WHITE,
  );
  const [[rr, rg, rb], [gr, gg, gb], [br, bg, bb]] = toLinearSrgb(primaries);
  const step = (light: number) => Math.round(clamp(light, 0, 1) * STEPS);

  return (row: Uint8Array | Uint16Array): void => {
    for (let at = 0; at < row.length; at += channels) {
      const r = toLight[row[at]!]!;
      const g = toLight[row[at + 1]!]!;
      const b = toLight[row[at + 2]!]!;
      const gain = displayGain[step(0.2627 * r + 0.678 * g + 0.0593 * b)]!;
      const red = (rr * r + rg * g + rb * b) * gain;
      const green = (gr * r + gg * g + gb * b) * gain;
      const blue = (br * r + bg * g + bb * b) * gain;
      // One factor for all three channels keeps the hue.
      const over = Math.max(red, green, blue) - KNEE;
      const scale = over > 0 ? (KNEE + ((1 - KNEE) * over) / (over + 1 - KNEE)) / (KNEE + over) : 1;
      row[at] = toSrgb[step(red * scale)]!;
      row[at + 1] = toSrgb[step(green * scale)]!;
      row[at + 2] = toSrgb[step(blue * scale)]!;
    }
  };
}
