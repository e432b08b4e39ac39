import type { ImageRecord } from '@/lib/crop';
import type { ImageCount } from '@/lib/support/apiTypes';

/** In one locale, so that the server and the browser write the same. */
export const figure = (count: number) => count.toLocaleString('en');

export const pictures = (count: number) => `${figure(count)} ${count === 1 ? 'picture' : 'pictures'}`;

export const describeCount = ({ count, isExact }: ImageCount) =>
  `${isExact ? '' : 'More than '}${pictures(count)}`;

/** One picture by its path, and more by their number. */
export const describePictures = (records: Pick<ImageRecord, 'path'>[]): string =>
  records.length === 1 && records[0] ? records[0].path : pictures(records.length);

export const describeFolder = (folder = '') => (folder ? `“${folder}”` : 'the top of the library');
