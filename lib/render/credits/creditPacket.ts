import type { Credits } from '../types';

export const IPTC_EXTENSION = 'http://iptc.org/std/Iptc4xmpExt/2008-02-29/';
const SOURCE_TYPES = 'http://cv.iptc.org/newscodes/digitalsourcetype/';

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** XML has no way to write most control characters, and these two fields are single lines. */
const asXml = (text: string) =>
  text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]+/gu, ' ').replace(/[&<>"]/g, (character) => ESCAPES[character]!);

/** XMP with IPTC's Credit Line, Copyright Notice and Digital Source Type. It is marked read-only, and so needs no padding. */
export function creditPacket({ credit, copyright, sourceType }: Credits): Buffer {
  const attributes = [
    'rdf:about=""',
    copyright && 'xmlns:dc="http://purl.org/dc/elements/1.1/"',
    credit && `xmlns:photoshop="http://ns.adobe.com/photoshop/1.0/" photoshop:Credit="${asXml(credit)}"`,
    sourceType &&
      `xmlns:Iptc4xmpExt="${IPTC_EXTENSION}" Iptc4xmpExt:DigitalSourceType="${SOURCE_TYPES}${asXml(sourceType)}"`,
  ];
  const rights =
    copyright &&
    `<dc:rights><rdf:Alt><rdf:li xml:lang="x-default">${asXml(copyright)}</rdf:li></rdf:Alt></dc:rights>`;
  return Buffer.from(
    '<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>' +
      '<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">' +
      `<rdf:Description ${attributes.filter(Boolean).join(' ')}>${rights}</rdf:Description>` +
      '</rdf:RDF></x:xmpmeta><?xpacket end="r"?>',
  );
}
