import { readArgs } from '../crop/args';
import { urlsOf } from './findInHtml';
import { htmlElements, type HtmlElement } from './htmlElements';
import { decodePage } from './pageText';
import type { Site } from './Site';
import { SiteAddress, decodeLeniently, isAbsolute } from './SiteAddress';

const PAGES_READ = 20;

export const isPage = (name: string): boolean => /\.html?$/i.test(name);

/** Only these are sure to be meant for the site itself when they name a host. */
const namesOwnHost = ({ name, attributes }: HtmlElement) =>
  name === 'base' ||
  /^(canonical|og:url)$/i.test((attributes.get('rel') ?? attributes.get('property'))?.value ?? '');

const loadsAsset = ({ name }: HtmlElement) => name === 'link' || name === 'script';

/**
 * Where a site is served, going by the URLs in its first pages: the origin and the sub-path under which most of them
 * lead to its files. `has` tells whether there is such a file, be it only among the originals.
 */
export async function findAddress(site: Site, has: (name: string) => boolean): Promise<SiteAddress> {
  const subPaths = new Map([['/', new Set<string>()]]);
  const origins = new Map<string, Set<string>>();
  const vote = (votes: typeof origins, choice: string, { href }: URL) =>
    votes.set(choice, (votes.get(choice) ?? new Set<string>()).add(href));

  let count = 0;
  for await (const page of site.files()) {
    if (!isPage(page)) continue;
    const { text } = decodePage(await site.read(page));
    const elements = htmlElements(text);
    const href = elements.find(({ name }) => name === 'base')?.attributes.get('href')?.value ?? '';
    const base = new SiteAddress().baseOf(page, href);
    for (const element of elements) {
      const own = ['href', 'src', ...(namesOwnHost(element) ? ['content'] : [])];
      const others = urlsOf(element, text);
      const all = [
        ...own.flatMap((name) => element.attributes.get(name)?.value ?? []),
        ...others.map(({ url }) => url),
      ];
      for (const written of all.filter((each) => URL.canParse(each, base))) {
        // A relative URL fits every sub-path.
        if (![written, href].some((each) => each.startsWith('/') || isAbsolute(each))) continue;
        const url = new URL(written, base);
        const subPath = subPathOf(url, has);
        const isAsset = loadsAsset(element) && /\.(css|m?js)$/.test(url.pathname);
        const mayBeOwn =
          namesOwnHost(element) ||
          isAsset ||
          element.name === 'meta' ||
          element.attributes.has('data-cropup');
        if (subPath === undefined || (isAbsolute(written) && !mayBeOwn)) continue;
        vote(subPaths, subPath, url);
        if (isAbsolute(written) && (namesOwnHost(element) || isAsset)) vote(origins, url.origin, url);
      }
    }
    if (++count === PAGES_READ) break;
  }
  return new SiteAddress(winnerOf(subPaths), winnerOf(origins));
}

/** In a tie, the first. */
const winnerOf = (votes: Map<string, Set<string>>): string | undefined =>
  [...votes].sort(([, a], [, b]) => b.size - a.size)[0]?.[0];

/** The shortest start of a URL's path after which it names something of the site. */
function subPathOf({ pathname }: URL, has: (name: string) => boolean): string | undefined {
  const parts = pathname.split('/');
  for (let count = 1; count < parts.length; count++) {
    const rest = decodeLeniently(parts.slice(count).join('/'));
    const [, args, picture = ''] = /^img\/([^/]+)\/(.+)$/s.exec(rest) ?? [];
    const isCrop = rest === 'api/img' || (args && typeof readArgs(args) === 'object' && has(picture));
    if (isCrop || has(rest) || has(`${rest}.html`)) return `${parts.slice(0, count).join('/')}/`;
  }
  return undefined;
}
