import type { Description, FileFormat } from '../crop';
import type { HeaderBlocks } from '../metadata/description/findMetadata';
import { readDescription } from '../metadata/description/readDescription';
import { DESCRIPTION_LIMITS, distinctTags } from './description';

/** Never between the halves of a surrogate pair. */
const cut = (text: string, length: number) =>
  text
    .slice(0, length)
    .replace(/\p{Cs}$/u, '')
    .trimEnd();

/** What a file says of itself, as far as a record can hold it. */
export function describeFile(bytes: Buffer, format: FileFormat, header: HeaderBlocks): Description {
  const { caption, credit, copyright, tags } = readDescription(bytes, format, header);
  const limits = DESCRIPTION_LIMITS;
  return {
    caption: cut(caption, limits.caption),
    credit: cut(credit, limits.credit),
    copyright: cut(copyright, limits.copyright),
    tags: distinctTags(tags.map((tag) => cut(tag, limits.tag))).slice(0, limits.tags),
  };
}
