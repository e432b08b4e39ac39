import {
  cropUpUrl,
  formatArgs,
  type CropArgs,
  type ImageRecord,
  type PublicConfig,
  type Rect,
  type Size,
} from '@/lib/crop';
import { clamp } from '@/lib/crop/rect';
import { queryString } from '@/lib/crop/url';
import { basePath, withBase } from '@/lib/support/basePath';

export const recordUrl = ({ id }: Pick<ImageRecord, 'id'>) => `/api/images/${id}`;

/** Animations stand still in the UI: they would distract, and cost a render of every frame. */
const stillFormat = ({ frames, hasAlpha }: ImageRecord) =>
  frames === 1 ? undefined : hasAlpha ? 'png' : 'jpeg';

const previewUrl = (record: ImageRecord, args: CropArgs, v: string) =>
  `${withBase(recordUrl(record))}/preview?${queryString({ args: formatArgs(args), format: stillFormat(record), rotation: record.rotation, v })}`;

/** The public URL can be cached for good, but does not serve pictures in the trash. */
export const thumbnailUrl = (record: ImageRecord, args: CropArgs): string =>
  record.deletedAt
    ? previewUrl(record, args, record.revision)
    : cropUpUrl(record, args, { format: stillFormat(record), baseUrl: basePath() });

/** Changes with the file but, unlike the revision, not with the edits: a save must not reload the picture. */
function fileTag({ bytes, placeholder }: ImageRecord): string {
  return [...placeholder]
    .reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) >>> 0, bytes)
    .toString(36);
}

const WHOLE_COPY_SIDE = 2048;

const largestSide = ({ limits }: PublicConfig) => Math.min(limits.maxSide, Math.sqrt(limits.maxOutputPixels));

/** The whole picture, upright, from which the editor draws every preview. A small one is enlarged to work on. */
export function wholePictureUrl(record: ImageRecord, config: PublicConfig): string {
  const wanted = clamp(Math.max(record.width, record.height), 1024, WHOLE_COPY_SIDE);
  const side = Math.floor(Math.min(wanted, largestSide(config)));
  return previewUrl(record, { width: side, height: side, mode: 'max', zoom: true }, fileTag(record));
}

/** A part of the picture, in whole pixels of the original, for showing at `size`. Nothing where the whole copy is as sharp. */
export function detailUrl(
  record: ImageRecord,
  config: PublicConfig,
  rect: Rect,
  size: Size,
): string | undefined {
  const largest = largestSide(config);
  const longSide = Math.max(rect.width, rect.height);
  const side = Math.floor(Math.min(Math.max(size.width, size.height), longSide, largest));
  if (side / longSide <= Math.min(WHOLE_COPY_SIDE, largest) / Math.max(record.width, record.height))
    return undefined;
  const url = previewUrl(record, { width: side, height: side, mode: 'max' }, fileTag(record));
  return `${url}&${queryString({ rect: [rect.x, rect.y, rect.width, rect.height].join() })}`;
}
