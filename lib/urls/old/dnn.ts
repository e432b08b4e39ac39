import { formatArgs } from '../../crop';
import { isId } from '../../support/crypto';
import { CropUpError } from '../../support/errors';
import { decodePart, type NativeUrl, type StandIn } from '../nativeUrl';
import type { NativeValues, OldParameters } from './OldParameters';
import type { OldUrl } from './OldUrl';
import { webFormat } from './values';

const SIZES = { xxs: 16, xs: 32, s: 50, l: 64, xl: 128, xxl: 256 };
const EFFECTS = ['border', 'gamma', 'brightness', 'contrast', 'greyscale', 'invert', 'rotateflip'];

export function fromDnn({ pathname, parameters, maxSide }: OldUrl, paths: string[]): NativeUrl | undefined {
  if (!paths.some((path) => path.toLowerCase() === pathname.toLowerCase())) return undefined;
  const mode =
    parameters.choice('mode', ['file', 'securefile', 'placeholder', 'profilepic']) ??
    (parameters.has('userid') ? 'profilepic' : undefined);
  if (!mode) throw missing('mode=file, mode=securefile, mode=placeholder or mode=profilepic');
  const format = webFormat(parameters);
  // DNN reads these in every mode, and most modes make nothing of them.
  parameters.pass('color', 'text', 'noimage', 'portalid');

  if (mode === 'placeholder') {
    const [width, height] = drawable([parameters.side('w'), parameters.side('h')], maxSide);
    const query = parameters.toNative({
      width,
      height,
      background: parameters.colourText('backcolor'),
      color: parameters.colourText('color'),
      text: parameters.wording('text', 200),
      format,
    });
    return { route: '/api/generate/placeholder', query };
  }

  const { otherSrc, ...name } = NAMES[mode](parameters);
  const fallback = mode === 'profilepic' ? undefined : parameters.text('noimage');
  const values = {
    ...name,
    ...resize(parameters, mode === 'profilepic'),
    ...dnnEffects(parameters),
    format,
    fallback,
  };
  const query = parameters.toNative(values);
  if (mode === 'file') return { route: '/api/img', query, otherSrc };
  const standIn: StandIn = {
    drawing: mode === 'profilepic' ? 'avatar' : 'fileIcon',
    ignored: parameters.ignored(EFFECTS),
  };
  return { route: '/api/img', query, standIn };
}

/** In the same shape, and within the limit. */
function drawable(sides: (number | undefined)[], maxSide: number) {
  const scale = Math.min(1, maxSide / Math.max(...sides.map((side) => side ?? 1)));
  return sides.map((side) => side && Math.max(1, Math.round(side * scale)));
}

const NAMES = { file: fileName, securefile: secureFileName, profilepic: profileName };

type Name = { src?: string; id?: string; otherSrc?: string };

function fileName(parameters: OldParameters): Name {
  const file = parameters.text('file')?.trim();
  if (file) return { src: file };
  const url = parameters.parsed('url', (text) =>
    /^https?:\/\//i.test(text) && URL.canParse(text) ? new URL(text) : undefined,
  );
  if (!url) throw missing('file=<path> or url=<URL> with mode=file');
  // DNN took only its own site's URLs, so the picture has most likely been imported under that path.
  return { src: url.href, otherSrc: decodePart(url.pathname) };
}

/** DNN's numbers are not CropUp's ids. An import gives each picture its number as a former path. */
function secureFileName(parameters: OldParameters): Name {
  const name = parameters.parsed('fileid', (text) => {
    if (isId(text)) return { id: text };
    return /^\d{1,10}$/.test(text) ? { src: `dnn-file/${Number(text)}` } : undefined;
  });
  if (!name) throw missing('fileid=<number> with mode=securefile');
  return name;
}

/** DNN's pages write -1 for a visitor who is not signed in, and DNN takes whatever is no number as that. */
function profileName(parameters: OldParameters): Name {
  const user = parameters.text('userid')?.trim() ?? '';
  return { src: `dnn-user/${/^\d{1,10}$/.test(user) ? Number(user) : -1}` };
}

function resize(parameters: OldParameters, isProfile: boolean): NativeValues {
  const size = parameters.choice('size', Object.keys(SIZES) as (keyof typeof SIZES)[]);
  const [maxWidth, maxHeight] = [parameters.side('maxwidth'), parameters.side('maxheight')];
  parameters.pass('w', 'h');
  const width = maxWidth ?? (size ? SIZES[size] : parameters.side('w'));
  const height = maxHeight ?? (size ? SIZES[size] : parameters.side('h'));
  const asked = parameters.choice('resizemode', ['fit', 'fitsquare', 'crop', 'fill']) ?? 'fit';
  const profileMode = width && height && width !== height ? 'fill' : 'fitsquare';
  const mode = isProfile ? profileMode : asked;
  const zoom = Boolean((width || height) && !maxWidth && !maxHeight);
  const background = parameters.colourText('backcolor');
  const border = parameters.integer('border', 0, 1000) || undefined;
  const frame = border && { border, borderColor: background ?? 'white' };

  const side = width ?? height;
  if (mode === 'fitsquare' && side) {
    return { args: formatArgs({ width: side, height: side, mode: 'pad', zoom }), background, ...frame };
  }
  if (!width || !height) return { args: formatArgs({ width, height, zoom }), ...frame };
  // DNN drew no border round a picture that it cropped or stretched.
  if (mode === 'fill') return { args: formatArgs({ width, height }), stretch: 'true' };
  if (mode === 'crop') return { args: formatArgs({ width, height, zoom }) };
  return { args: formatArgs({ width, height, mode: 'max', zoom }), ...frame };
}

const missing = (expected: string) => new CropUpError('invalid_parameter', `Expected ${expected}.`);

const ROTATE_FLIP = /^rotate(?:none|(90|180|270))flip(?:none|(xy|x|y))$/;

/** The ranges are CropUp's own too. */
function dnnEffects(parameters: OldParameters): NativeValues {
  const isOn = (name: string) => (/^(false|0)$/i.test(parameters.text(name) ?? '0') ? undefined : 'true');
  const [, rotate, flip] =
    parameters.parsed('rotateflip', (text) => ROTATE_FLIP.exec(text.toLowerCase()) ?? undefined) ?? [];
  return {
    gamma: parameters.number('gamma', 0.2, 5),
    brightness: parameters.number('brightness', -255, 255),
    contrast: parameters.number('contrast', -100, 100),
    greyscale: isOn('greyscale'),
    invert: isOn('invert'),
    rotate,
    flip,
  };
}
