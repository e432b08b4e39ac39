import { formatArgs, type CropArgs, type CropMode } from '../../crop';
import { toAliasName } from '../../crop/alias';
import { moveInside } from '../../crop/rect';
import { CropUpError } from '../../support/errors';
import { decodePart, type NativeUrl } from '../nativeUrl';
import { readImageResize } from './imageResize';
import type { OldParameters } from './OldParameters';
import { afterPrefix, pictureAt, type OldUrl, type Translation } from './OldUrl';
import { parseNumbers } from './values';

const MODES: Record<string, CropMode | undefined> = { max: 'max', pad: 'pad' };
const BEFORE_ALIAS = /^((?:(?:\d+|-)x(?:\d+|-)|-(?=[a-z]{0,2}$))?(?:g\([^)]*\))?(?:b\([^)]*\))?)(.*)$/is;
const LETTERS = /^[fmpr]?z?$/i;

/** `<prefix>/<args>/<path>`, or any path with one of its modes in the query. */
export function fromEksponent(url: OldUrl, prefixes: string[]): NativeUrl | undefined {
  // Whether a library path begins with "media/" depends on which folder was imported, so both are tried.
  const picture = (src: string, translation: Translation) =>
    pictureAt(
      url,
      src,
      translation,
      afterPrefix(`/${src.replace(/^~?\//, '')}`, url.prefixes.imageResize ?? []),
    );

  const rest = afterPrefix(url.pathname, prefixes);
  if (rest) {
    const { src, args } = readPath(rest, url.aliases);
    return picture(src, { values: { args } });
  }
  const mode = url.parameters.text('mode')?.trim().toLowerCase() ?? '';
  if (prefixes.length === 0 || !['crop-up', 'max', 'pad'].includes(mode)) return undefined;

  // Other systems have `max` and `pad` too, and under their prefixes those come with their other parameters.
  const isOwn = mode === 'crop-up' || [...url.parameters.names()].some((name) => name.startsWith('cropup'));
  const isUnder = (form: string) => !isOwn && afterPrefix(url.pathname, url.prefixes[form] ?? []);
  if (isUnder('umbraco')) return undefined;
  return picture(
    decodePart(url.pathname.slice(1)),
    isUnder('imageResize') ? readImageResize(url) : { values: { args: eksponentArgs(url.parameters, mode) } },
  );
}

function readPath(rest: string, aliases: string[]): { src: string; args: string } {
  const [args = '', ...path] = rest.split('/');
  if (path.length === 0) {
    throw new CropUpError('invalid_path', 'Expected <args>/<path> here, such as 300x200/media/team.jpg.');
  }
  return { src: decodePart(path.join('/')), args: respell(decodePart(args), aliases) };
}

/** An old alias may have capitals, and many sites put whole URLs in lower case, mode letters and all. */
function respell(args: string, aliases: string[]): string {
  const [, start = '', tail = ''] = BEFORE_ALIAS.exec(args.trim()) ?? [];
  for (let end = tail.length; end >= Math.max(0, tail.length - 2); end--) {
    const [alias, letters] = [toAliasName(tail.slice(0, end)), tail.slice(end)];
    if (LETTERS.test(letters) && (end === 0 || aliases.includes(alias))) {
      return start.toLowerCase() + alias + letters.toUpperCase();
    }
  }
  return args;
}

/** The `args` for `?mode=crop-up`, `?mode=max` and `?mode=pad`. */
function eksponentArgs(parameters: OldParameters, mode: string): string {
  const alias = parameters.text('cropupalias');
  const area = parameters.parsed('cropupbox', parseBox);
  const focus = parameters.parsed('cropupgravity', parsePoint);
  return formatArgs({
    width: parameters.side('width'),
    height: parameters.side('height'),
    focus: focus && area ? moveInside(focus, area) : focus,
    area,
    alias: alias && parameters.parsed('cropupalias', (text) => toAliasName(text) || undefined),
    mode: MODES[mode] ?? (parameters.flag('cropupclientmode') ? 'min' : undefined),
    zoom: parameters.flag('cropupzoom'),
  });
}

function parseFractions(text: string, count: number): number[] {
  const values = parseNumbers(text, count) ?? [];
  return values.every((value) => value >= 0 && value <= 1) ? values : [];
}

function parsePoint(text: string): CropArgs['focus'] {
  const [x, y] = parseFractions(text, 2);
  return x === undefined || y === undefined ? undefined : { x, y };
}

function parseBox(text: string): CropArgs['area'] {
  const [x = 0, y = 0, right = 0, bottom = 0] = parseFractions(text, 4);
  return right > x && bottom > y ? { x, y, width: right - x, height: bottom - y } : undefined;
}
