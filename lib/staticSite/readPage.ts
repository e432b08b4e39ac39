import { createHash } from 'node:crypto';
import { readArgs } from '../crop/args';
import { CROPS_FOLDER } from '../crop/fileUrl';
import type { SiteConfig } from '../settings/siteConfig';
import { sha256 } from '../support/crypto';
import { quote } from '../support/errors';
import { invalid, problemOf } from '../support/problems';
import { nativeQuery } from '../urls/nativeUrl';
import { MAY_HOLD_CROP, findInCss } from './findInCss';
import { isPage } from './findAddress';
import { urlsOf, type UrlInPage } from './findInHtml';
import { htmlElements, type HtmlElement } from './htmlElements';
import type { Change, PageText } from './pageText';
import type { SiteAddress, SiteUrl } from './SiteAddress';
import type { ImgWant, MadeFile, MadeImg, UrlWant } from './wants';
import { pixelsIn, writeImg } from './writeImg';

/** A place in a page that is to change, or that cannot be used. `at` is where it starts in the text. */
export type Spot = { at: number } & (
  | { want: ImgWant; isOptional: boolean; write(made: MadeImg): Change[] }
  | { want: UrlWant; write(made: MadeFile): Change[] }
  /** A style sheet whose hash the page holds. */
  | { sheet: string; write(bytes: Buffer): Change[] }
  | { otherOrigin: string }
  | { problem: string }
);

export interface PageRules {
  address: SiteAddress;
  site: SiteConfig;
  /** Whether every local `<img>` counts, and not only those with `data-cropup`. */
  takesAll: boolean;
  /** Whether the site, or the folder of originals, has such a file. */
  has(name: string): boolean;
}

/** Cheap, and true of every page that has a spot. */
const MAY_HAVE_SPOT = /<img|img(\\?[/?]|&#)|integrity/i;
/** Those of lazy loaders, whose later `src` would lose against a `srcset`. */
const SET_BY_SCRIPT = ['data-src', 'data-srcset', 'data-original', 'data-lazy', 'data-lazy-src'];
const ALWAYS_READ = /^(base|img|link|script|style)$/;
const FORMAT_OF_TYPE = /^image\/(avif|webp|png|jpeg|gif)$/;

/** Finds what a page or a style sheet needs. */
export function readPage(name: string, page: PageText, rules: PageRules): Spot[] {
  const { text } = page;
  if (!MAY_HAVE_SPOT.test(text)) return [];
  if (!isPage(name)) {
    const base = rules.address.baseOf(name);
    return findInCss(text).flatMap((found) => urlSpot({ ...found, reader: 'browser' }, base, rules));
  }
  const elements = htmlElements(
    text,
    ({ tagName, attrs }) => ALWAYS_READ.test(tagName) || attrs.some(({ value }) => MAY_HOLD_CROP.test(value)),
  );
  const href = elements
    .find((each) => each.name === 'base' && each.attributes.has('href'))
    ?.attributes.get('href');
  const base = rules.address.baseOf(name, href?.value);
  return elements.flatMap((element) => {
    const urls = urlsOf(element, text).flatMap((found) => urlSpot(found, base, rules));
    if (element.name === 'link') return [...urls, ...sheetSpot(element, base, rules)];
    return element.name === 'img' ? [...urls, ...imgSpot(element, page, base, rules, urls)] : urls;
  });
}

/** A site may have a folder `img` of its own, so `/img/…` is a crop only where it is no file. */
function cropQuery({ name, encoded }: SiteUrl, { has, site }: PageRules): URLSearchParams | undefined {
  if (/(^|\/)api\/img$/.test(name)) return nativeQuery(encoded.replace(/^[^?]*/, '/api/img'));
  const [, written, picture = ''] = /^img\/([^/]+)\/(.+)$/s.exec(name) ?? [];
  if (!written || has(name)) return undefined;
  const args = readArgs(written);
  const isArgs =
    typeof args === 'object' && (!args.alias || site.aliases.some(({ alias }) => alias === args.alias));
  return isArgs || has(picture) ? nativeQuery(`/${encoded}`) : undefined;
}

function urlSpot(found: UrlInPage, base: URL, rules: PageRules): Spot[] {
  const { url, start, end, reader, type = '' } = found;
  const located = /\s/.test(url) && !/^\S*img[/?]/.test(url) ? undefined : rules.address.locate(url, base);
  try {
    const query = located && cropQuery(located, rules);
    if (!located || !query) return [];
    // Where the site does not say what its origin is, such a URL is taken to name it.
    const isOwn = located.origin !== 'other' || (found.mustBeAbsolute && !rules.address.origin);
    if (!isOwn)
      return located.name.endsWith('api/img') ? [{ at: start, otherOrigin: new URL(url, base).origin }] : [];
    const src = query.get('src');
    if (!src)
      throw invalid(`${quote(url)} names no path. A site with no server has no ids, so write src=<path>.`);
    const promised = FORMAT_OF_TYPE.exec(type)?.[1];
    if (promised && (query.get('format') ?? 'auto') === 'auto') query.set('format', promised);
    const want: UrlWant = { kind: 'url', src, query: `${query}`, accepted: { webp: reader === 'browser' } };
    const write = ({ name }: MadeFile) => [{ start, end, text: located.urlOf(name, { underSubPath: true }) }];
    return [{ at: start, want, write }];
  } catch (error) {
    return [{ at: start, problem: problemOf(error) }];
  }
}

function imgSpot(element: HtmlElement, page: PageText, base: URL, rules: PageRules, urls: Spot[]): Spot[] {
  const { attributes, start: at } = element;
  const args = attributes.get('data-cropup')?.value.trim();
  const written = attributes.get('src');
  const located = rules.address.locate(written?.value.trim() ?? '', base);
  if (attributes.has('data-cropup-ignore') || located?.name.includes(`${CROPS_FOLDER}/`)) return [];
  const isCrop = written && urls.some((url) => url.at >= written.start && url.at < written.end);
  const hasSrcset = attributes.has('srcset');
  if (args === undefined) {
    const isAuthors =
      hasSrcset || element.parentName === 'picture' || SET_BY_SCRIPT.some((name) => attributes.has(name));
    if (!rules.takesAll || isAuthors || isCrop || located?.origin !== 'own') return [];
  } else if (!located || isCrop || (located.origin === 'other' && rules.address.origin)) {
    const problem = `data-cropup needs a picture of the site as its src, and has ${quote(written?.value ?? '')}.`;
    return [{ at, problem }];
  }
  const box = { width: pixelsIn(element, 'width'), height: pixelsIn(element, 'height') };
  const hasSizes = attributes.has('sizes') || (attributes.has('width') && !box.width);
  const want: ImgWant = { kind: 'img', src: located.name, args: args ?? '', box, hasSizes, hasSrcset };
  const write = (made: MadeImg) => writeImg(element, made, page, located.urlOf);
  return [{ at, want, isOptional: args === undefined, write }];
}

/** A browser drops a style sheet that no longer has the hash in its link, as an older copy in its cache would not. */
function sheetSpot({ attributes, start: at }: HtmlElement, base: URL, { address }: PageRules): Spot[] {
  const integrity = attributes.get('integrity');
  const href = attributes.get('href');
  const located = address.locate(href?.value.trim() ?? '', base);
  const algorithm = /sha(256|384|512)/.exec(integrity?.value ?? '')?.[0];
  if (!href || !integrity || !algorithm || located?.origin !== 'own') return [];
  const write = (bytes: Buffer) => {
    const hash = createHash(algorithm).update(bytes).digest('base64');
    const version = `${href.value.includes('?') ? '&amp;' : '?'}cropup=${sha256(bytes).slice(0, 10)}`;
    return [
      { start: href.raw.end, end: href.raw.end, text: version },
      { ...integrity, text: `integrity="${algorithm}-${hash}"` },
    ];
  };
  return [{ at, sheet: located.name, write }];
}
