import { parseColour } from '../../support/colour';
import { decodePart, splitUrl, type ImgixSignature, type NativeUrl } from '../nativeUrl';
import { readImgixResize } from './imgixResize';
import type { NativeValues, OldParameters } from './OldParameters';
import { PAGE_FILES, afterPrefix, pictureUnder, type OldUrl } from './OldUrl';
import { translateResize } from './resize';
import { backgroundOf, readDpi } from './values';

const FORMATS: Record<string, NativeValues> = {
  jpg: { format: 'jpeg' },
  jpeg: { format: 'jpeg' },
  pjpg: { format: 'jpeg' },
  png: { format: 'png' },
  png8: { format: 'png', bitDepth: 8 },
  png32: { format: 'png', bitDepth: 32 },
  webp: { format: 'webp' },
  avif: { format: 'avif' },
  gif: { format: 'gif' },
};

/** None of the other forms has these. */
const SIGNS = /^(s|ixlib|fit|ar|rect|fm|q|auto|bg|dl|fill-color|fp-[xyz]|max-[wh]|rot)$/;
/** imgix's blur runs to 2000, and it does not say in which unit. */
const BLUR_PER_PIXEL = 5;
const LONGEST_NAME = 200;
const ORIENTATIONS = new Map(Object.entries({ 0: 1, 90: 6, 180: 3, 270: 8 }));

export function fromImgix(url: OldUrl, prefixes: string[]): NativeUrl | undefined {
  const path =
    afterPrefix(url.pathname, prefixes.filter(Boolean)) ?? (prefixes.includes('') && pathAtRoot(url));
  if (!path) return undefined;
  const { parameters } = url;
  const resize = readImgixResize(parameters);
  const { values, sizing } = translateResize(resize);
  const download = readDownload(url, path);
  const dpr = parameters.number('dpr', 0.01, 8);
  const quality = parameters.number('q', 0, 100);
  const blur = parameters.number('blur', 0, 2000);
  // Every answer is in sRGB, with no profile.
  parameters.choice('cs', ['srgb', 'tinysrgb', 'strip']);
  parameters.choice('fill', ['solid']);
  const [behind, around] = [readColour(parameters, 'bg'), readColour(parameters, 'fill-color')];
  const all = {
    ...values,
    ...readFormat(parameters, download),
    dpr: null,
    quality: quality === undefined ? undefined : Math.max(1, Math.round(quality)),
    background: backgroundOf(parameters, path, resize.fit === 'pad', { behind, around, name: 'bg' }),
    blur: blur ? Math.min(100, blur / BLUR_PER_PIXEL) : undefined,
    ...readTilt(parameters),
    dpi: readDpi(parameters),
    flip: parameters.lookUp('flip', { h: 'x', v: 'y', hv: 'xy', vh: 'xy' }),
  };
  return {
    ...pictureUnder(url, path, { values: all, sizing }),
    // imgix's "Web Proxy" form: the path is a whole URL.
    ...(/^https?(:|%3A)/i.test(path) && { otherSrc: undefined }),
    dpr: resize.width || resize.height || resize.shares ? dpr : undefined,
    orientation: readOrientation(parameters, 'orient') ?? readOrientation(parameters, 'or'),
    download,
    signature: readSignature(url, path),
  };
}

/** At the root, paths are shared with the other forms, so only a URL with imgix's own parameters is taken. */
function pathAtRoot({ pathname, parameters, prefixes }: OldUrl): string | undefined {
  if (PAGE_FILES.includes(pathname)) return undefined;
  const isShared = afterPrefix(pathname, [...(prefixes.umbraco ?? []), ...(prefixes.imageResize ?? [])]);
  return isShared && ![...parameters.names()].some((name) => SIGNS.test(name))
    ? undefined
    : pathname.slice(1);
}

function readFormat(parameters: OldParameters, download?: string): NativeValues | undefined {
  const automatic =
    parameters
      .text('auto')
      ?.toLowerCase()
      .split(/\s*,\s*/) ?? [];
  if (automatic.some((word) => word !== 'format' && word !== 'compress')) parameters.ignore('auto');
  const asked = parameters.lookUp('fm', FORMATS);
  if (download && !asked && !parameters.has('format')) {
    // A download's format must match its file name.
    const extension = download.slice(download.lastIndexOf('.') + 1).toLowerCase();
    return Object.hasOwn(FORMATS, extension) ? FORMATS[extension] : undefined;
  }
  // Beside `auto=format`, `fm` is for browsers that take nothing newer. Those get a JPEG anyway.
  return !download && automatic.includes('format') && asked?.format === 'jpeg' ? undefined : asked;
}

/** `orient` takes EXIF's numbers, or degrees clockwise. */
const readOrientation = (parameters: OldParameters, name: string) =>
  parameters.parsed(name, (text) => (/^[1-8]$/.test(text) ? Number(text) : ORIENTATIONS.get(text)));

/** `rot` is counter-clockwise, and zooms in to fill the frame unless the whole picture is to pivot. */
function readTilt(parameters: OldParameters): NativeValues {
  const degrees = parameters.number('rot', -360, 360);
  const type = parameters.choice('rot-type', ['straighten', 'pivot']);
  return degrees ? { [type === 'pivot' ? 'rotate' : 'tilt']: -degrees } : {};
}

/** imgix puts the alpha first. */
const readColour = (parameters: OldParameters, name: string) =>
  parameters.parsed(name, (text) => {
    const colour = text.replace(/^#?(?:([\da-f])([\da-f]{3})|([\da-f]{2})([\da-f]{6}))$/i, '$2$1$4$3');
    return parseColour(colour) && colour;
  });

/** A `dl` with no value saves the picture under its own name. */
function readDownload({ given, parameters }: OldUrl, path: string): string | undefined {
  const named = parameters.wording('dl', LONGEST_NAME)?.trim();
  if (!named && !splitUrl(given)[1].has('dl')) return undefined;
  return (named ?? decodePart(path)).split(/[/\\]/).pop() || 'picture';
}

/** `s` comes last, and covers all before it as it was sent. A proxy may have added the prefix since. */
function readSignature({ given, pathname, parameters }: OldUrl, path: string): ImgixSignature | undefined {
  const [digest, expires] = [parameters.text('s'), parameters.strict.integer('expires', 1, 1e11)];
  parameters.pass('expires');
  if (!digest) return undefined;
  const query = given.slice(pathname.length).replace(/[?&]s=[^&]*$/, '');
  return { digest, texts: [pathname + query, `/${path}${query}`], expires };
}
