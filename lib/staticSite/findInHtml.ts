import { MAY_HOLD_CROP, findInCss, type FoundUrl } from './findInCss';
import { traceValue, type Attribute, type HtmlElement } from './htmlElements';

export interface UrlInPage extends FoundUrl {
  /** What reads it. A `browser` takes WebP, and `anyone` may be a crawler, a mail program or a person who saves it. */
  reader: 'browser' | 'anyone';
  /** What a `type` attribute beside it promises. */
  type?: string;
  /** It stands where a URL has to be absolute, even to the site itself. */
  mustBeAbsolute?: boolean;
}

/** These hold words for people, even if those are a URL. */
const WORDING = /^(alt|title|placeholder|value|aria-.*)$/;
const JSON_STRING = /"(?:[^"\\\n]|\\.)*"/g;

/** All in an element that may be a CropUp URL. */
export function urlsOf(element: HtmlElement, text: string): UrlInPage[] {
  const { name, attributes, content } = element;
  const valueOf = (attribute: string) => attributes.get(attribute)?.value.trim().toLowerCase();
  const isForAnyone = name === 'meta' || name === 'a' || (name === 'link' && valueOf('as') !== 'image');
  const found = [...attributes].flatMap(([attribute, place]): UrlInPage[] => {
    if (WORDING.test(attribute) || !MAY_HOLD_CROP.test(place.value)) return [];
    const urls = inAttribute(attribute, place, text);
    if (attribute === 'style') return urls.map((url) => ({ ...url, reader: 'browser' }));
    const [reader, type] = [isForAnyone ? 'anyone' : 'browser', valueOf('type')] as const;
    return urls.map((url) => ({ ...url, reader, type, mustBeAbsolute: name === 'meta' }));
  });

  if (!content || (name !== 'style' && valueOf('type') !== 'application/ld+json')) return found;
  const inner = text.slice(content.start, content.end);
  const reading =
    name === 'style'
      ? ({ reader: 'browser' } as const)
      : ({ reader: 'anyone', mustBeAbsolute: true } as const);
  for (const { url, start, end } of name === 'style' ? findInCss(inner) : findInJson(inner))
    found.push({ url, start: content.start + start, end: content.start + end, ...reading });
  return found;
}

function inAttribute(name: string, attribute: Attribute, text: string): FoundUrl[] {
  const { value, offsets } = traceValue(attribute, text);
  const found =
    name === 'style' ? findInCss(value) : name.endsWith('srcset') ? findInSrcset(value) : [trimmed(value)];
  return found.map(({ url, start, end }) => ({ url, start: offsets[start]!, end: offsets[end]! }));
}

function trimmed(value: string): FoundUrl {
  const [url, start] = [value.trim(), value.length - value.trimStart().length];
  return { url, start, end: start + url.length };
}

/** A URL there runs up to a space, and may hold commas. */
const findInSrcset = (value: string): FoundUrl[] =>
  [...value.matchAll(/([^\s,]\S*?)(?:,+(?=\s|$)|\s[^,]*|$)/g)].map(({ 1: url = '', index: start }) => ({
    url,
    start,
    end: start + url.length,
  }));

function findInJson(json: string): FoundUrl[] {
  return [...json.matchAll(JSON_STRING)].flatMap(({ 0: written, index }) => {
    try {
      const url = JSON.parse(written) as string;
      return MAY_HOLD_CROP.test(url) ? { url, start: index + 1, end: index + written.length - 1 } : [];
    } catch {
      return [];
    }
  });
}
