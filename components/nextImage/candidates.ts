import { DEVICE_WIDTHS, QUALITY_STEP, RATIO_WIDTHS, simpleRatio } from '../../lib/crop/ratio';
import { limitsOf } from '../image/knownPicture';
import { siteUrl } from '../image/site';
import { isContained } from './imageStyle';
import type { Source } from './source';
import type { Framing, ImageProps } from './types';

export interface Candidates {
  sizes?: string;
  srcSet?: string;
  src: string;
}

/** The part of a site's `images` config that Next.js gives its pages. */
interface NextImages {
  deviceSizes: number[];
  imageSizes: number[];
  qualities?: number[];
  path: string;
  loader: string;
  unoptimized?: boolean;
}

const NEXT_QUALITY = 75;

function nextImages(): NextImages | undefined {
  try {
    const images = process.env.__NEXT_IMAGE_OPTS as unknown as NextImages | undefined;
    const isOn =
      images?.loader === 'default' && !images.unoptimized && process.env.__NEXT_CONFIG_OUTPUT !== 'export';
    return isOn ? images : undefined;
  } catch {
    return undefined;
  }
}

/** The widths that next/image would offer, so that a picture with no size in CSS is laid out as before. */
function offer(
  urlFor: (width: number) => string,
  { width }: Source,
  sizes?: string,
  { all = RATIO_WIDTHS, devices = DEVICE_WIDTHS } = {},
): Candidates {
  const atLeast = (wanted: number) => all.find((each) => each >= wanted) ?? all.at(-1)!;
  const isFixed = !sizes && width !== undefined;
  const shares = [...(sizes ?? '').matchAll(/(?:^|\s)(\d{1,3})vw/g)].map(([, share]) => Number(share) / 100);
  const narrowest = shares.length > 0 ? Math.min(...devices) * Math.min(...shares) : 0;
  const fluid = sizes ? all.filter((each) => each >= narrowest) : devices;
  const widths = isFixed ? [...new Set([atLeast(width), atLeast(2 * width)])] : fluid;
  return {
    sizes: isFixed ? undefined : (sizes ?? '100vw'),
    srcSet: widths.map((each, at) => `${urlFor(each)} ${isFixed ? `${at + 1}x` : `${each}w`}`).join(', '),
    src: urlFor(widths.at(-1)!),
  };
}

export function fromCropUp(
  source: Source,
  props: ImageProps,
  sizes?: string,
  framing?: Framing | null,
): Candidates {
  const { path, baseUrl, width, height, imported } = source;
  const step = (framing?.hasSizeStep ?? limitsOf({}).sizeStep) ? QUALITY_STEP : 1;
  const quality = props.quality ? Math.max(step, Math.round(Number(props.quality) / step) * step) : undefined;
  // An imported picture is never cropped, so that it looks the same wherever the site runs.
  const ratio =
    width && height && !imported && (props.alias || !isContained(props))
      ? simpleRatio({ width, height })
      : 'own';
  const options = { baseUrl, quality, ratio, revision: framing?.revision };
  return offer((each) => siteUrl(path!, { width: each, alias: props.alias }, options), source, sizes);
}

/** What next/image would do with the picture: the tag's own loader, the optimizer of Next.js, or the file as it is. */
export function untouched(
  source: Source,
  { loader, quality, unoptimized }: ImageProps,
  sizes?: string,
): Candidates {
  const { src } = source;
  const asked = quality ? Number(quality) : undefined;
  if (unoptimized || !src || /^(data|blob):/.test(src)) return { src };
  if (loader) return offer((width) => loader({ src, width, quality: asked }), source, sizes);
  const images = nextImages();
  if (!images || /\.(svgz?|ico)([?#]|$)/i.test(src)) return { src };

  const distance = (each: number) => Math.abs(each - (asked ?? NEXT_QUALITY));
  const allowed = [...(images.qualities ?? [])].sort((a, b) => distance(a) - distance(b))[0];
  const query = (width: number) =>
    `url=${encodeURIComponent(src)}&w=${width}&q=${allowed ?? asked ?? NEXT_QUALITY}`;
  const all = [...images.imageSizes, ...images.deviceSizes].sort((a, b) => a - b);
  const devices = all.filter((width) => images.deviceSizes.includes(width));
  return offer((width) => `${images.path}?${query(width)}`, source, sizes, { all, devices });
}
