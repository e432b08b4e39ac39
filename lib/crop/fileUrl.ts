/** Where `cropup build` puts its files in a site. GitHub Pages would leave out a name that starts with `_`. */
export const CROPS_FOLDER = 'cropup-img';

/** The widths of the whole picture that a fluid box chooses from, where there is no server to ask. */
export const FLUID_WIDTHS = [640, 1200, 1920, 3840];

const escape = (character: string) => `%${character.charCodeAt(0).toString(16)}`;

/** A picture's path in a URL, with only letters, digits and `%_.~/-`. */
export const encodePath = (path: string): string =>
  encodeURIComponent(path)
    .replace(/[!'()*]/g, escape)
    .replaceAll('%2F', '/')
    .replace(/^~?\/+/, '');

/**
 * The file that stands for a URL of `/api/img`. Its query becomes a folder's name that any file system and host
 * takes: `_` parts names and values, and `~` stands for `%`.
 */
export function asFileUrl(url: string, path: string, extension: string): string {
  const [base, query = ''] = url.split(/api\/img\?[^&]*&/);
  const name = query
    .replace(/[!*_~/]/g, escape)
    .replace(/[=&]/g, '_')
    .replaceAll('%', '~');
  return `${base}${CROPS_FOLDER}/${name}/${encodePath(path)}.${extension}`;
}

export function nameAsQuery(name: string): URLSearchParams {
  const parts = name.replaceAll('~', '%').split('_');
  return new URLSearchParams(parts.map((part, at) => (at % 2 ? `${part}&` : `${part}=`)).join(''));
}

/** The file with a picture's record. */
export const infoFileOf = (path: string): string => `${CROPS_FOLDER}/info/${encodePath(path)}.json`;
