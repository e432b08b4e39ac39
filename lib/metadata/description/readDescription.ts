import type { Description, FileFormat } from '../../crop';
import { exifStatement } from './exifStatement';
import { isBlank, isCaptionFiller, namesNobody } from './filler';
import { findMetadata, type HeaderBlocks, type Metadata } from './findMetadata';
import { iptcStatement } from './iptcStatement';
import type { Statement } from './Statement';
import { xmpStatement } from './xmpStatement';

/** Far more than a record holds. They only bound the time spent on cleaning the text. */
const MAX = { values: 1000, characters: 10_000 };

/** IPTC's address of the word, or the word alone, as some programs write it. */
const SOURCE_TYPE =
  /^(?:https?:\/\/cv\.iptc\.org\/newscodes\/digitalsourcetype\/|digsrctype:)?([a-z]{1,60})$/i;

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

export interface FileDescription extends Description {
  sourceType?: string;
  /** Some of it may have been read in the wrong encoding. */
  isGuessed: boolean;
}

/** What a file says of itself. Each field comes from the first block that has it. */
export function readDescription(bytes: Buffer, format: FileFormat, header: HeaderBlocks): FileDescription {
  const statements = statementsIn(findMetadata(bytes, format, header));
  let isGuessed = false;
  function valuesOf(
    field: Exclude<keyof Statement, 'isGuessed'>,
    isFiller?: (text: string) => boolean,
  ): string[] {
    const tidy = field === 'caption' ? asLines : asOneLine;
    const usable = (texts: string[] = []) =>
      texts
        .slice(0, MAX.values)
        .map(tidy)
        .filter((text) => !isBlank(text) && !isFiller?.(text));
    const first = statements.find((statement) => usable(statement[field]).length > 0);
    const values = usable(first?.[field]);
    if (first?.isGuessed && values.some((text) => /\P{ASCII}/u.test(text))) isGuessed = true;
    return values;
  }

  const camera = valuesOf('camera');
  return {
    caption: valuesOf('caption', (text) => isCaptionFiller(text, camera))[0] ?? '',
    credit: valuesOf('credit', namesNobody)[0] ?? valuesOf('creators', namesNobody).join(', '),
    copyright: valuesOf('copyright', namesNobody)[0] ?? '',
    tags: valuesOf('tags'),
    sourceType: SOURCE_TYPE.exec(valuesOf('sourceType')[0] ?? '')?.[1],
    isGuessed,
  };
}
