import type { Size } from '../../crop';
import type { OldSizing } from '../OldSizing';
import type { NativeUrl } from '../nativeUrl';
import { readCropRegion } from './imageResizeCrop';
import { readImageResizeEffects } from './imageResizeEffects';
import type { OldParameters } from './OldParameters';
import { afterPrefix, pictureUnder, type OldUrl, type Translation } from './OldUrl';
import { translateResize } from './resize';
import { readAnchor, readDotNetColour, readPoint } from './values';

const MODES = {
  max: { fit: 'inside', scaling: 'down' },
  pad: { fit: 'pad', scaling: 'down' },
  crop: { fit: 'crop', scaling: 'down' },
  stretch: { fit: 'stretch', scaling: 'both' },
  boxpad: { fit: 'pad', scaling: 'canvas' },
  min: { fit: 'nearest', scaling: 'down' },
} satisfies Record<string, OldSizing>;

const SCALES: Record<string, OldSizing['scaling']> = {
  down: 'down',
  both: 'both',
  up: 'up',
  canvas: 'canvas',
  downscaleonly: 'down',
  upscaleonly: 'up',
  upscalecanvas: 'canvas',
};

export function fromImageResize(url: OldUrl, prefixes: string[]): NativeUrl | undefined {
  const path = afterPrefix(url.pathname, prefixes);
  return path ? pictureUnder(url, path, readImageResize(url)) : undefined;
}

/** ImageResize, ImageResizer and ImageProcessor, whose parameters overlap too far to tell their URLs apart. */
export function readImageResize({ parameters, maxSide }: OldUrl): Translation {
  const mode = readMode(parameters);
  const { values, sizing } = translateResize({
    ...readBox(parameters, maxSide),
    fit: mode.fit,
    scaling: readScaling(parameters, mode),
    region: readCropRegion(parameters),
    point: readPoint(parameters, 'center', 'y,x'),
    anchor: readAnchor(parameters, 'anchor'),
  });
  // Pictures are always upright here.
  parameters.choice('autorotate', ['true']);
  const background = readDotNetColour(parameters, 'bgcolor');
  return { values: { ...values, background, ...readImageResizeEffects(parameters, background) }, sizing };
}

/** `crop=auto` and `stretch=fill` are what ImageResizer had before `mode`. */
function readMode(parameters: OldParameters): OldSizing {
  const isStretched = parameters.choice('stretch', ['fill', 'proportionally']) === 'fill';
  const isCropped = parameters.text('crop')?.trim().toLowerCase() === 'auto';
  return (
    parameters.lookUp<OldSizing>('mode', MODES) ?? MODES[isStretched ? 'stretch' : isCropped ? 'crop' : 'max']
  );
}

function readScaling(parameters: OldParameters, { fit, scaling }: OldSizing): OldSizing['scaling'] {
  const [scale, upscale] = [parameters.lookUp('scale', SCALES), parameters.flag('upscale')];
  if (scale) return scale;
  // ImageProcessor's `boxpad` and `min` never enlarge, whatever `upscale` says.
  if (upscale === undefined || scaling === 'canvas' || fit === 'nearest') return scaling;
  return upscale ? 'both' : 'down';
}

function readBox(parameters: OldParameters, maxSide: number): Partial<Size> {
  const side = (name: 'width' | 'height', letter: string) => {
    const [long, short, most] = [name, letter, `max${name}`].map((each) => parameters.side(each));
    const exact = long ?? short;
    // Templates write a huge maximum to mean none. It is clamped, since a smaller picture still satisfies it.
    return most ? Math.min(exact ?? maxSide, most) : exact;
  };
  const [width, height] = [side('width', 'w'), side('height', 'h')];
  const times = (other: number | undefined, name: string) =>
    Math.round((other ?? 0) * (parameters.number(name, 0, 1000) ?? 0)) || undefined;
  const derived = { width: times(height, 'widthratio'), height: times(width, 'heightratio') };
  return { width: width ?? derived.width, height: height ?? derived.height };
}
