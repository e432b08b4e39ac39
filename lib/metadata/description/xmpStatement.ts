import type { Element } from '@xmldom/xmldom';
import { IPTC_EXTENSION } from '../../render/credits/creditPacket';
import { decodeText, decodeUnmarkedText } from '../../support/decodeText';
import { MAX_PACKET_LENGTH, childrenOf, itemsOf, parsePacket } from '../xmp';
import type { Statement } from './Statement';

const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
const DUBLIN_CORE = 'http://purl.org/dc/elements/1.1/';
const PHOTOSHOP = 'http://ns.adobe.com/photoshop/1.0/';

const HAS_FIELDS = /:(description|Credit|creator|rights|subject|DigitalSourceType)\b/;
/** Editing history, which can be megabytes long. An unclosed element matches to the end, so one pass is enough. */
const BULK =
  /<(photoshop:DocumentAncestors|xmpMM:(?:History|Pantry|Ingredients|Manifest)|xmp:Thumbnails|crs:\w+)>[^]*?(?:<\/\1>|$)/g;
/** Phones keep whole pictures in attributes. */
const BULKY_ATTRIBUTE = /\s\w+:(?:Data|Table_\w+)="[^"]*"/g;
const USUAL_LENGTH = 32 * 1024;
const MAX_BYTES = 16 * 1024 * 1024;

const isDefaultLanguage = (item: Element) => item.getAttribute('xml:lang') === 'x-default';

/** The items of a list, with the default language first, or else the property's own text. */
function textsOf(property: Element): string[] {
  const items = childrenOf(property).length > 0 ? itemsOf(property) : [property];
  const resource = property.getAttributeNS(RDF, 'resource');
  if (resource) return [resource];
  return [...items.filter(isDefaultLanguage), ...items.filter((item) => !isDefaultLanguage(item))].map(
    (item) => item.textContent ?? '',
  );
}

/** Throws if the packet is not XML. */
export function xmpStatement(block: Buffer): Statement {
  if (block.length > MAX_BYTES) return {};
  const whole = decodeText(block) ?? decodeUnmarkedText(block);
  const text = whole.length > USUAL_LENGTH ? whole.replace(BULK, '').replace(BULKY_ATTRIBUTE, '') : whole;
  if (text.length > MAX_PACKET_LENGTH || !HAS_FIELDS.test(text)) return {};
  // Deeper ones are about other things, such as the pictures that this one was made from.
  const descriptions = childrenOf(parsePacket(text).getElementsByTagNameNS(RDF, 'RDF')[0]);

  const read = (namespace: string, name: string) =>
    descriptions.flatMap((description) => [
      description.getAttributeNS(namespace, name) ?? '',
      ...childrenOf(description)
        .filter((child) => child.namespaceURI === namespace && child.localName === name)
        .flatMap(textsOf),
    ]);
  return {
    caption: read(DUBLIN_CORE, 'description'),
    credit: read(PHOTOSHOP, 'Credit'),
    creators: read(DUBLIN_CORE, 'creator'),
    copyright: read(DUBLIN_CORE, 'rights'),
    tags: read(DUBLIN_CORE, 'subject'),
    sourceType: read(IPTC_EXTENSION, 'DigitalSourceType'),
  };
}
