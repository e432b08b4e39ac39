import type { Settings } from '../../settings/readSettings';
import { PAGE_FILES, isOwnPath } from '../../urls/old/OldUrl';

/**
 * Gives a function that takes the sub-path off a URL which still has it, so that the pages also work with no proxy.
 * A URL that means something as it stands, such as `/images/<id>` under the sub-path `/images`, is left alone.
 */
export function subPathRemover({ basePath, oldUrls }: Settings): (url: string) => string {
  const base = `${basePath}/`.toLowerCase();
  const isTaken = Object.values(oldUrls)
    .flat()
    .some((prefix) => base.startsWith(`${prefix}/`.toLowerCase()));
  if (!basePath || isTaken) return (url) => url;

  return (url) => {
    if (!url.startsWith(basePath)) return url;
    const [path = ''] = url.split('?', 1);
    const rest = path.slice(basePath.length) || '/';
    const isOurs = !isOwnPath(path) && (isOwnPath(rest) || PAGE_FILES.includes(rest));
    return isOurs ? rest + url.slice(path.length) : url;
  };
}

/** Where a URL with doubled or closing slashes leads. Next.js's own redirect for those would leave the sub-path. */
export function tidiedUrl(url: string, basePath: string): string | undefined {
  const [path = ''] = url.split('?', 1);
  const tidy = path.replace(/[\\/]+/g, '/').replace(/(?<=.)\/$/, '');
  return basePath && path.startsWith('/') && tidy !== path
    ? basePath + tidy + url.slice(path.length)
    : undefined;
}
