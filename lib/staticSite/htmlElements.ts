import { decodeHTMLAttribute } from 'entities/decode';
import { parse, type DefaultTreeAdapterTypes as Tree } from 'parse5';
import type { Span } from './pageText';

export interface Attribute extends Span {
  /** With its character references resolved. */
  value: string;
  /** Its value as it is written, without the quotes. */
  raw: Span;
  quote: string;
}

/** The span is that of its start tag. */
export interface HtmlElement extends Span {
  name: string;
  parentName: string;
  attributes: Map<string, Attribute>;
  /** Of an element that holds only text, such as `<style>`. */
  content?: Span;
}

/** In the order of the text, with those in `<noscript>` and `<template>`. `isWanted` saves the work for the rest. */
export function htmlElements(text: string, isWanted = (_element: Tree.Element) => true): HtmlElement[] {
  // The parser repeats a tag that is left open, with the same place.
  const found = new Map<number, HtmlElement>();
  const pending: Tree.Node[] = [parse(text, { sourceCodeLocationInfo: true, scriptingEnabled: false })];
  for (let node; (node = pending.pop());) {
    if ('content' in node) pending.push(node.content);
    if ('childNodes' in node) for (const child of node.childNodes) pending.push(child);
    const element = 'tagName' in node && isWanted(node) && describe(node, text);
    if (element) found.set(element.start, element);
  }
  return [...found.values()].sort((a, b) => a.start - b.start);
}

function describe(element: Tree.Element, text: string): HtmlElement | undefined {
  const { startTag, attrs = {} } = element.sourceCodeLocation ?? {};
  if (!startTag) return undefined;
  const attributes = new Map<string, Attribute>();
  for (const { name: local, prefix, value } of element.attrs) {
    const name = (prefix ? `${prefix}:${local}` : local).toLowerCase();
    const start = attrs[name]?.startOffset;
    if (start === undefined) continue;
    // The parser's own end is off where no space follows the closing quote.
    ATTRIBUTE.lastIndex = start;
    const [whole = '', quote = '', quoted, bare = ''] = ATTRIBUTE.exec(text) ?? [];
    const end = start + whole.length;
    const raw = { start: end - quote.length - (quoted ?? bare).length, end: end - quote.length };
    attributes.set(name, { value, start, end, raw, quote });
  }
  const inner = element.childNodes[0]?.nodeName === '#text' && element.childNodes[0].sourceCodeLocation;
  return {
    name: element.tagName,
    parentName: element.parentNode?.nodeName ?? '',
    attributes,
    start: startTag.startOffset,
    end: startTag.endOffset,
    content: inner ? { start: inner.startOffset, end: inner.endOffset } : undefined,
  };
}

const ATTRIBUTE = /[^][^\t\n\f\r />=]*(?:[\t\n\f\r ]*=[\t\n\f\r ]*(?:(["'])([^]*?)\1|([^\t\n\f\r >]*)))?/y;

/** An attribute's value, and where each of its characters is written in the page. */
export function traceValue({ raw }: Attribute, text: string): { value: string; offsets: number[] } {
  let value = '';
  const offsets: number[] = [];
  for (const { 0: piece, index } of text.slice(raw.start, raw.end).matchAll(/&[#\w]+[;=]?|[^]/g)) {
    const decoded = piece.length > 1 ? decodeHTMLAttribute(piece) : piece;
    for (let at = 0; at < decoded.length; at++)
      offsets.push(raw.start + index + (decoded === piece ? at : 0));
    value += decoded;
  }
  return { value, offsets: [...offsets, raw.end] };
}
