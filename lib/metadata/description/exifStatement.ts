import { openExifTags } from '../../render/decoders/tiffTags';
import type { Statement } from './Statement';
import { UnmarkedText } from './UnmarkedText';

const TAGS = { description: 270, make: 271, model: 272, artist: 315, copyright: 33432 };
/** Windows Explorer's, in UTF-16. */
const XP_TAGS = { title: 0x9c9b, comment: 0x9c9c, author: 0x9c9d, keywords: 0x9c9e, subject: 0x9c9f };
const MAX_VALUE_BYTES = 64 * 1024;
/** These cameras keep their settings in Explorer's tags. */
const MISUSES_XP_TAGS = /^(DJI|Hasselblad|Autel)/i;

/** Of an EXIF block, or of a whole TIFF. */
export function exifStatement(block: Buffer): Statement {
  const { bytesInFirst } = openExifTags(block);
  const bytesOf = (tag: number) => bytesInFirst(tag).subarray(0, MAX_VALUE_BYTES);
  // What follows the first NUL is left over from the camera's memory.
  const valueOf = (tag: number) => {
    const bytes = bytesOf(tag);
    return bytes.includes(0) ? bytes.subarray(0, bytes.indexOf(0)) : bytes;
  };
  const unmarked = new UnmarkedText([TAGS.description, TAGS.artist, TAGS.copyright].map(valueOf));
  const parts = (tag: number) => unmarked.decode(bytesOf(tag)).split('\0');
  const text = (tag: number) => unmarked.decode(valueOf(tag));
  const xpText = (tag: number) =>
    MISUSES_XP_TAGS.test(text(TAGS.make)) ? '' : bytesOf(tag).toString('utf16le').split('\0', 1).join('');

  // The photographer's notice, and then the editor's.
  const notices = parts(TAGS.copyright).slice(0, 2);
  return {
    caption: [text(TAGS.description), ...[XP_TAGS.title, XP_TAGS.subject, XP_TAGS.comment].map(xpText)],
    creators: (text(TAGS.artist).trim() || xpText(XP_TAGS.author)).split(';'),
    copyright: [notices.filter((notice) => notice.trim()).join('; ')],
    tags: xpText(XP_TAGS.keywords).split(';'),
    camera: [text(TAGS.make), text(TAGS.model)],
    isGuessed: unmarked.isGuessed,
  };
}
