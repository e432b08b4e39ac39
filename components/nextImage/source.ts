import { roundSize } from '../../lib/crop/rect';
import { requestedBox } from '../../lib/crop/computeCrop';
import type { Size } from '../../lib/crop/types';
import { aliasOf } from '../image/knownPicture';
import { isForCropUp, isSvgOfSite, libraryPath } from '../image/libraryPath';
import { defaultBaseUrl, hasFiles } from '../image/site';
import type { Framing, ImageProps, StaticImageData } from './types';

/** What the props say of the picture, wherever it is to come from. */
export interface Source extends Partial<Size> {
  src: string;
  imported?: StaticImageData;
  /** In the library. Absent for a picture that CropUp is not asked for. */
  path?: string;
  baseUrl?: string;
  isFill: boolean;
}

const asNumber = (value?: number | string) => (value === undefined ? undefined : Number(value));

export function sourceOf(props: ImageProps, framing?: Framing | null): Source {
  const { src: given = '', alias, baseUrl = defaultBaseUrl() } = props;
  const imported = typeof given === 'string' ? undefined : 'default' in given ? given.default : given;
  const src = imported?.src ?? (given as string);
  const isFill = Boolean(props.fill) || props.layout === 'fill';

  const sides = { width: asNumber(props.width), height: asNumber(props.height) };
  const shape = (alias ? (framing?.size ?? aliasOf({}, alias)) : undefined) ?? imported;
  const size = isFill ? {} : shape ? roundSize(requestedBox(sides, shape)) : sides;

  // An exported site has no other optimizer, and `cropup build` finds an imported picture among its files.
  const isBuilt =
    imported && hasFiles({ baseUrl }) && src.startsWith('/') && isForCropUp(src.replace('/_next/', '/'));
  const isAskedFor = alias && !imported && !/^(data|blob):/.test(src);
  const isUsual = (isForCropUp(src) || isBuilt) && !isSvgOfSite(src);
  const isOurs = src && !props.unoptimized && !props.loader && (isUsual || isAskedFor);
  return { src, imported, baseUrl, isFill, ...size, path: isOurs ? libraryPath(src) : undefined };
}
