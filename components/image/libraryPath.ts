/** Remote and inline pictures, what Next.js has imported, icons, and the site's own routes, such as /api/avatar?id=3. */
const NOT_FOR_CROPUP =
  /^([a-z][a-z\d+.-]*:)?\/\/|^(data|blob):|\/_next\/|\.ico([?#]|$)|^(\/[^?]*)?\/[^/.?]*\?/i;

export const isForCropUp = (src: string): boolean => !NOT_FOR_CROPUP.test(src);

/** next/image shows these as they are, which no resizing improves. */
export const isSvgOfSite = (src: string): boolean => /^\/.*\.svgz?([?#]|$)/i.test(src);

function basePath(): string {
  try {
    return process.env.__NEXT_ROUTER_BASEPATH || '';
  } catch {
    return '';
  }
}

/** The picture that a `src` of next/image names. One that starts with a slash is a URL, and any other a path already. */
export function libraryPath(src: string): string {
  if (!src.startsWith('/')) return src;
  const base = `${basePath()}/`;
  const path = src.replace(/[?#].*/s, '').slice(src.startsWith(base) ? base.length : 1);
  try {
    return decodeURIComponent(path);
  } catch {
    // As in /100%.jpg.
    return path;
  }
}
