import { formatArgs, type Size } from '../../crop';
import { boxOfRatio, type OldSizing } from '../OldSizing';
import type { Translation } from './OldUrl';

/** The sizing parameters of every form, under common names. */
export type Resize = OldSizing & Partial<Size>;

/** Plain `args` wherever they give the same picture, since only those pass `CROPUP_SIZE_STEP`. */
export function translateResize(asked: Resize): Translation {
  const { width, height, ...sizing } = withoutNeedless(withRatioApplied(asked));
  const { fit, scaling, ...extras } = sizing;
  const isPlain =
    Object.values(extras).every((extra) => extra === undefined) &&
    (scaling === 'both' ? fit !== 'nearest' : scaling === 'down' && fit !== 'nearest' && fit !== 'stretch');
  if (!isPlain) return { values: { args: formatArgs({ width, height }) }, sizing };
  if (fit === 'stretch') return { values: { args: formatArgs({ width, height }), stretch: 'true' } };
  const mode = fit === 'pad' ? 'pad' : fit === 'inside' && width && height ? 'max' : undefined;
  return { values: { args: formatArgs({ width, height, mode, zoom: scaling === 'both' }) } };
}

function withRatioApplied(resize: Resize): Resize {
  const { ratio, shares, width, height } = resize;
  if (!ratio || shares || !(width || height)) return resize;
  return { ...resize, ...boxOfRatio(ratio, resize), ratio: undefined };
}

/** Leaves out what has no effect with the sides and the fit that are given. */
function withoutNeedless(resize: Resize): Resize {
  const { width, height, shares, ratio, most, point, anchor } = resize;
  const sides = [width ?? shares?.width, height ?? shares?.height].filter(Boolean).length;
  const magnify = resize.fit === 'crop' && resize.magnify !== 1 ? resize.magnify : undefined;
  const fit = sides === 2 || ratio || magnify || most ? resize.fit : 'inside';
  const scaling = sides > 0 || magnify ? resize.scaling : 'down';
  const hasMargins = fit === 'pad' || scaling === 'canvas';
  return {
    ...resize,
    fit,
    scaling,
    magnify,
    point: fit === 'crop' ? (point ?? anchor) : undefined,
    anchor: hasMargins && (anchor?.x !== 0.5 || anchor.y !== 0.5) ? anchor : undefined,
  };
}
