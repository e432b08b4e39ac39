/** Where `cropup build` puts its files in a site. GitHub Pages would leave out a name that starts with `_`. */
export const CROPS_FOLDER = 'cropup-img';

const strictly = (text: string, special: RegExp) =>
  encodeURIComponent(text).replace(special, (character) => `%${character.charCodeAt(0).toString(16)}`);

/** A picture's path in a URL, with only letters, digits, `%` and `_.~/-`. */
export const encodePath = (path: string): string =>
  strictly(path.replace(/^~?\/+/, ''), /[!'()*]/g).replaceAll('%2F', '/');

/**
 * A query as one name that any file system and host takes. Names and values are parted by `_`, and `~` stands for
 * `%`.
 */
export const queryAsName = (parameters: Record<string, unknown>): string =>
  Object.entries(parameters)
    .flatMap(([name, value]) => (value === undefined ? [] : [name, strictly(`${value}`, /[!'()*_~]/g)]))
    .join('_')
    .replaceAll('%', '~');

export function nameAsQuery(name: string): URLSearchParams {
  const parts = name.replaceAll('~', '%').split('_');
  return new URLSearchParams(parts.map((part, at) => (at % 2 ? `${part}&` : `${part}=`)).join(''));
}

/** The file with a picture's record and the site's settings. */
export const infoFileOf = (path: string): string => `${CROPS_FOLDER}/info/${encodePath(path)}.json`;
