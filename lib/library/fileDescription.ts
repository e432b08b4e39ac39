import type { Description } from '../crop';
import type { HeaderBlocks } from '../metadata/description/findMetadata';
import { readDescription } from '../metadata/description/readDescription';
import type { FileFacts } from '../render/types';
import { DESCRIPTION_LIMITS, distinctTags } from './description';

/** Never between the halves of a surrogate pair. */
const cut = (text: string, length: number) =>
  text
    .slice(0, length)
    .replace(/\p{Cs}$/u, '')
    .trimEnd();

const GUESSED =
  'The file does not say how its text is encoded, so that was guessed. Check the caption, credit, copyright and tags.';

/** What a file says of itself, as far as a record can hold it, and its facts with what that adds to them. */
export function describeFile(
  bytes: Buffer,
  { facts, header }: { facts: FileFacts; header: HeaderBlocks },
): { facts: FileFacts; description: Description } {
  const { caption, credit, copyright, tags, sourceType, isGuessed } = readDescription(
    bytes,
    facts.format,
    header,
  );
  const limits = DESCRIPTION_LIMITS;
  return {
    facts: { ...facts, sourceType, notices: isGuessed ? [...(facts.notices ?? []), GUESSED] : facts.notices },
    description: {
      caption: cut(caption, limits.caption),
      credit: cut(credit, limits.credit),
      copyright: cut(copyright, limits.copyright),
      tags: distinctTags(tags.map((tag) => cut(tag, limits.tag))).slice(0, limits.tags),
    },
  };
}
