import { clamp } from '../../crop/rect';
import { ADOBE_RGB, NUMBERED_PRIMARIES, SRGB, toXyz, type Primaries } from './primaries';
import { profileOf, type Curve } from './profiles';

/** The numbers of ITU-T H.273, as in a PNG's cICP chunk, a HEIF's nclx box or a video stream. */
export interface Cicp {
  primaries: number;
  transfer: number;
  /** The RGB values run from 16 to 235. */
  isLimited?: boolean;
}

export type StreamColour = Cicp & { isFullRange: boolean };

/** All that a file says of its colours. */
export interface ColourClaims {
  profile?: Buffer;
  cicp?: Cicp;
  png?: { isSrgb: boolean; gamma?: number; primaries?: Primaries };
  exifSaysAdobeRgb?: boolean;
}

export interface Hdr {
  transfer: 'pq' | 'hlg';
  primaries: Primaries;
}

/** How a file's samples become sRGB. With neither field they are that already. */
export interface FileColour {
  profile?: Buffer;
  hdr?: Hdr;
}

const UNSPECIFIED = 2;
const USUAL_GAMMA = 1 / 2.2;
const HDR_TRANSFERS: Record<number, Hdr['transfer']> = { 16: 'pq', 18: 'hlg' };

const power = (exponent: number) => (value: number) => value ** exponent;
const srgbCurve: Curve = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
/** Browsers treat the television transfer curves as sRGB, so those are not listed. */
const NUMBERED_CURVES: Record<number, Curve> = { 4: power(2.2), 5: power(2.8), 8: power(1), 17: power(2.6) };

export const isSpecified = (cicp?: Cicp): cicp is Cicp =>
  cicp !== undefined && (cicp.primaries !== UNSPECIFIED || cicp.transfer !== UNSPECIFIED);

/** The one place where colour is decided: the profile, then CICP, then PNG's own chunks, then EXIF. */
export function chooseColour({ profile, cicp, png, exifSaysAdobeRgb }: ColourClaims): FileColour {
  if (profile) return { profile };
  if (isSpecified(cicp)) return fromCicp(cicp);
  if (png?.isSrgb) return {};
  if (png?.gamma || png?.primaries) return fromPngChunks(png.gamma || USUAL_GAMMA, png.primaries ?? SRGB);
  return exifSaysAdobeRgb ? { profile: profileOf(ADOBE_RGB, power(563 / 256)) } : {};
}

function fromCicp(cicp: Cicp): FileColour {
  const primaries = NUMBERED_PRIMARIES[cicp.primaries] ?? SRGB;
  const transfer = HDR_TRANSFERS[cicp.transfer];
  if (transfer) return { hdr: { transfer, primaries } };
  const curve = NUMBERED_CURVES[cicp.transfer] ?? srgbCurve;
  if (cicp.isLimited)
    return { profile: profileOf(primaries, (value) => curve(clamp((value * 255 - 16) / 219, 0, 1))) };
  return primaries === SRGB && curve === srgbCurve ? {} : { profile: profileOf(primaries, curve) };
}

function fromPngChunks(gamma: number, stated: Primaries): FileColour {
  const isUsable = spansColours(stated);
  const isLikeSrgb = stated.every((value, index) => Math.abs(value - (SRGB[index] ?? 0)) < 0.01);
  const primaries = isUsable && !isLikeSrgb ? stated : SRGB;
  // Programs write this gamma into what is really sRGB.
  if (primaries === SRGB && Math.abs(gamma / USUAL_GAMMA - 1) < 0.05) return {};
  return { profile: profileOf(primaries, power(1 / gamma)) };
}

/** Some programs fill the chunk with zeros. */
const spansColours = (primaries: Primaries) =>
  toXyz(primaries)
    .flat()
    .every((value) => Math.abs(value) < 10);
