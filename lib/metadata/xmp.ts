import { DOMParser, onErrorStopParsing, type Document, type Element } from '@xmldom/xmldom';

/** Parsing blocks the server. Hundreds of regions fit in this; larger packets are editing history. */
export const MAX_PACKET_LENGTH = 256 * 1024;

/** Parses a packet that has regions. Throws if it is not XML. */
export function parseXmp(bytes: Uint8Array): Document | undefined {
  if (bytes.length > MAX_PACKET_LENGTH) return undefined;
  const text = new TextDecoder().decode(bytes);
  return /ImageRegion|RegionList/.test(text) ? parsePacket(text) : undefined;
}

/** Throws if it is not XML. */
export function parsePacket(text: string): Document {
  // Writers pad the packet, some of them with NUL.
  const xml = text.slice(text.indexOf('<'), text.lastIndexOf('>') + 1);
  return new DOMParser({ onError: onErrorStopParsing }).parseFromString(xml, 'text/xml');
}

export const childrenOf = (element?: Element): Element[] => [...(element?.children ?? [])];

/** RDF lets a structure hold its fields itself, or in a Description. */
const holderOf = (structure?: Element): Element | undefined =>
  childrenOf(structure).find((child) => child.localName === 'Description') ?? structure;

export const field = (structure: Element | undefined, name: string): Element | undefined =>
  childrenOf(holderOf(structure)).find((child) => child.localName === name);

/** A simple field, which may be written as an element or as an attribute. */
export function textField(structure: Element | undefined, name: string): string | undefined {
  const attribute = [...(holderOf(structure)?.attributes ?? [])].find((each) => each.localName === name);
  return (attribute?.value ?? field(structure, name)?.textContent)?.trim();
}

/** NaN where the field is missing or no number. */
export const numberField = (structure: Element | undefined, name: string): number =>
  Number(textField(structure, name) || NaN);

/** The items of a Bag or Seq. */
export const itemsOf = (list?: Element): Element[] => childrenOf(childrenOf(list)[0]);
