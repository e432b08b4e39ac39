import type { Description, FileFormat } from '../../crop';
import { exifStatement } from './exifStatement';
import { isBlank, isCaptionFiller, namesNobody } from './filler';
import { findMetadata, type HeaderBlocks, type Metadata } from './findMetadata';
import { iptcStatement } from './iptcStatement';
import type { Statement } from './Statement';
import { xmpStatement } from './xmpStatement';

/** Far more than a record holds. They only bound the time spent on cleaning the text. */
const MAX = { values: 1000, characters: 10_000 };

const asLines = (text: string) =>
  text
    .slice(0, MAX.characters)
    .replace(/\r\n?/g, '\n')
    .replace(/[\p{Cs}\ufeff]/gu, '')
    .replace(/(?!\n)\p{Cc}/gu, ' ')
    .trim();

const asOneLine = (text: string) => asLines(text).replace(/\s+/g, ' ');

/** The most trusted first. A damaged block is skipped, and the others still count. */
function statementsIn({ xmp, iptc, exif, own }: Metadata): Statement[] {
  const from = (block: Buffer | undefined, read: (block: Buffer) => Statement) => block && read(block);
  const readers = [
    () => from(xmp?.(), xmpStatement),
    () => from(iptc?.(), iptcStatement),
    () => from(exif?.(), exifStatement),
    () => own?.(),
  ];
  return readers.flatMap((read) => {
    try {
      return read() ?? [];
    } catch {
      return [];
    }
  });
}

/** What a file says of itself. Each field comes from the first block that has it. */
export function readDescription(bytes: Buffer, format: FileFormat, header: HeaderBlocks): Description {
  const statements = statementsIn(findMetadata(bytes, format, header));
  function valuesOf(field: keyof Statement, isFiller?: (text: string) => boolean): string[] {
    const tidy = field === 'caption' ? asLines : asOneLine;
    const usable = (texts: string[] = []) =>
      texts
        .slice(0, MAX.values)
        .map(tidy)
        .filter((text) => !isBlank(text) && !isFiller?.(text));
    return statements.map((statement) => usable(statement[field])).find(({ length }) => length > 0) ?? [];
  }

  const camera = valuesOf('camera');
  return {
    caption: valuesOf('caption', (text) => isCaptionFiller(text, camera))[0] ?? '',
    credit: valuesOf('credit', namesNobody)[0] ?? valuesOf('creators', namesNobody).join(', '),
    copyright: valuesOf('copyright', namesNobody)[0] ?? '',
    tags: valuesOf('tags'),
  };
}
