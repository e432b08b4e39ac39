import type { Point } from '../../crop';
import type { Edge, OldSizing, Region } from '../OldSizing';
import type { OldParameters } from './OldParameters';
import type { Resize } from './resize';
import { pointNamed } from './values';

const FITS = {
  clip: { fit: 'inside', scaling: 'both' },
  crop: { fit: 'crop', scaling: 'both' },
  fill: { fit: 'pad', scaling: 'both' },
  fillmax: { fit: 'pad', scaling: 'canvas' },
  max: { fit: 'inside', scaling: 'down' },
  min: { fit: 'crop', scaling: 'down' },
  scale: { fit: 'stretch', scaling: 'both' },
} satisfies Record<string, OldSizing>;

/** The nearest that CropUp has, which is at least of the size that the page expects. */
const SUBSTITUTES = { clamp: 'fill', facearea: 'crop' } as const;

const SIDES = ['top', 'bottom', 'left', 'right', 'center'];
/** imgix's ways of finding the subject. CropUp uses the editor's focus for all of them. */
const FINDERS = ['faces', 'entropy', 'edges'];

export function readImgixResize(parameters: OldParameters): Resize {
  const fit = readFit(parameters);
  const [across, down] = [readSide(parameters, 'w', 'width'), readSide(parameters, 'h', 'height')];
  const ratio = parameters.parsed('ar', parseRatio);
  const most = { width: parameters.side('max-w'), height: parameters.side('max-h') };
  // imgix follows them with this fit alone.
  if (fit !== 'crop') for (const name of ['max-w', 'max-h']) parameters.ignore(name);
  return {
    ...FITS[fit],
    width: across.pixels,
    height: down.pixels,
    shares: across.share || down.share ? { width: across.share, height: down.share } : undefined,
    ratio: fit === 'crop' || fit === 'fill' ? ratio : undefined,
    most: fit === 'crop' && (most.width || most.height) ? most : undefined,
    region: parameters.parsed('rect', parseRect),
    ...readCrop(parameters),
  };
}

function readFit(parameters: OldParameters): keyof typeof FITS {
  const fit = parameters.parsed('fit', (text) => {
    // After `facearea` may come the fit for a picture without faces.
    const name = text.toLowerCase().replace(/^facearea,\w+$/, 'facearea');
    const isKnown = Object.hasOwn(FITS, name) || Object.hasOwn(SUBSTITUTES, name);
    return isKnown ? (name as keyof typeof FITS | keyof typeof SUBSTITUTES) : undefined;
  });
  if (fit !== 'clamp' && fit !== 'facearea') return fit ?? 'clip';
  parameters.ignore('fit');
  return SUBSTITUTES[fit];
}

/** Below 1, a side is a share of the picture's own. */
function readSide(parameters: OldParameters, letter: string, word: string): Partial<Edge> {
  const [short, long] = [letter, word].map((name) => parameters.number(name, 0, 1_000_000));
  const value = short ?? long;
  if (!value) return {};
  return value < 1 ? { share: value } : { pixels: Math.round(value) };
}

function parseRatio(text: string): number | undefined {
  const [, width, height = 1] = /^([\d.]+)(?::([\d.]+))?$/.exec(text) ?? [];
  const ratio = Number(width) / Number(height);
  return ratio >= 0.001 && ratio <= 1000 ? ratio : undefined;
}

function readCrop(parameters: OldParameters): { point?: Point; magnify?: number } {
  const known = [...SIDES, 'focalpoint', ...FINDERS];
  const given =
    parameters
      .text('crop')
      ?.toLowerCase()
      .split(',')
      .map((word) => word.trim()) ?? [];
  const words = given.filter((word) => known.includes(word));
  if (words.length < given.length) parameters.ignore('crop');
  const [x, y] = [parameters.number('fp-x', 0, 1), parameters.number('fp-y', 0, 1)];
  const magnify = parameters.number('fp-z', 1, 100);
  if (words.includes('focalpoint')) {
    return { point: x === undefined && y === undefined ? undefined : { x: x ?? 0.5, y: y ?? 0.5 }, magnify };
  }
  // Sides listed after such a mode are imgix's fallback for when it finds no subject.
  return SIDES.includes(words[0] ?? '') ? { point: pointNamed(words.join()) } : {};
}

function parseRect(text: string): Region | undefined {
  const [x = '', y = '', width = '', height = '', ...rest] = text.toLowerCase().split(/\s*,\s*/);
  const across = parseSpan(x, width, ['left', 'center', 'right']);
  const down = parseSpan(y, height, ['top', 'middle', 'bottom']);
  if (!across || !down || rest.length > 0) return undefined;
  return { left: across.start, top: down.start, right: across.end, bottom: down.end };
}

function parseSpan(from: string, extent: string, alignments: string[]) {
  const length = extent === 'full' ? { share: 1, pixels: 0 } : parseLength(extent);
  if (!length || length.share + length.pixels === 0) return undefined;
  const before = alignments.indexOf(from) / 2;
  const start =
    before >= 0 ? { share: before * (1 - length.share), pixels: -before * length.pixels } : parseLength(from);
  return start && { start, end: { share: start.share + length.share, pixels: start.pixels + length.pixels } };
}

/** `1` is a pixel, and `1.0` the whole side. */
function parseLength(text: string): Edge | undefined {
  if (!/^(\d{1,9}(\.\d+)?|\.\d+)$/.test(text)) return undefined;
  const value = Number(text);
  return text.includes('.') && value <= 1 ? { share: value, pixels: 0 } : { share: 0, pixels: value };
}
