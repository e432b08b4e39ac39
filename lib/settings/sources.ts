import { homedir } from 'node:os';
import path from 'node:path';
import { foldText } from '../crop/pathKey';
import type { SourceKind } from '../support/apiTypes';
import { CropUpError, quote } from '../support/errors';
import { isWithin } from '../support/isWithin';

/** The name of the folder whose pictures have no prefix. */
export const ROOT_SOURCE = '/';

export interface SourceSetting {
  name: string;
  kind: SourceKind;
  /** An absolute path, `s3://bucket/prefix`, or a URL that ends in a slash. */
  location: string;
}

/** The source whose prefix a path starts with. The folder with no name has none. */
export function sourceWithPrefixOf<Source extends SourceSetting>(sources: Source[], picturePath: string) {
  const start = foldText(picturePath.slice(0, picturePath.indexOf('/') + 1));
  return sources.find(({ name }) => name !== ROOT_SOURCE && foldText(`${name}/`) === start);
}

const NAME = /^[a-z0-9][\w-]{0,63}$/i;
const EXAMPLE = 'site=./public,cms=s3://bucket/uploads,old=https://example.com/files/';

const refuse = (problem: string) => new CropUpError('invalid_setting', `CROPUP_SOURCES: ${problem}.`);

/** `folder` is the one that `cropup serve` was given. It takes the place of an entry with no name. */
export function readSources(text = '', folder?: string): SourceSetting[] {
  const entries = text.split(/[,\n]/).map((entry) => entry.trim());
  const sources = entries.filter(Boolean).map(readEntry);
  const names = sources.map(({ name }) => name.toLowerCase());
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  if (repeated === ROOT_SOURCE) throw refuse(`only one folder may go without a name. Expected ${EXAMPLE}`);
  if (repeated) throw refuse(`the name ${quote(repeated)} is given twice`);
  if (folder === undefined) return sources;
  return [folderAt(ROOT_SOURCE, folder), ...sources.filter(({ name }) => name !== ROOT_SOURCE)];
}

/** Nothing in CropUp's own folders is served, so such a source would only look empty. */
export function requireOutside(sources: SourceSetting[], ownFolders: Record<string, string>): void {
  for (const [setting, own] of Object.entries(ownFolders)) {
    const inside = sources.find(({ kind, location }) => kind === 'folder' && isWithin(own, location));
    if (!inside) continue;
    throw new CropUpError(
      'invalid_setting',
      `${setting}: ${own} is CropUp’s own, so ${inside.location} cannot be served. Set it to another folder.`,
    );
  }
}

function readEntry(entry: string): SourceSetting {
  const [, given, location = entry] = /^([^=/\\]*?)\s*=\s*(.*)$/s.exec(entry) ?? [];
  if (given !== undefined && !NAME.test(given))
    throw refuse(`${quote(given)} is no name for a source. Expected letters, digits, - and _`);
  if (given?.toLowerCase() === 'remote') throw refuse('the name "remote" is kept for remote pictures');
  if (!location) throw refuse(`${given} has no folder, bucket or origin. Expected ${EXAMPLE}`);

  const scheme = /^([a-z][a-z0-9+.-]+):\/\//i.exec(location)?.[1]?.toLowerCase();
  if (!scheme) return folderAt(given ?? ROOT_SOURCE, location);
  if (!given) throw refuse(`a bucket or an origin needs a name. Expected ${EXAMPLE}`);
  if (scheme === 's3') return bucketAt(given, location);
  if (scheme === 'http' || scheme === 'https') return originAt(given, location);
  throw refuse(`${given} has ${scheme}://. Expected a folder, s3://, http:// or https://`);
}

function folderAt(name: string, folder: string): SourceSetting {
  // A shell does not expand the tilde in the middle of a list.
  return { name, kind: 'folder', location: path.resolve(folder.replace(/^~(?=$|[/\\])/, homedir)) };
}

function bucketAt(name: string, url: string): SourceSetting {
  const rest = url.slice('s3://'.length).replace(/\/+$/, '');
  if (!/^[\w.-]+(\/|$)/.test(rest)) throw refuse(`${name}: expected s3://bucket or s3://bucket/prefix`);
  return { name, kind: 'bucket', location: `s3://${rest}` };
}

function originAt(name: string, text: string): SourceSetting {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || url.username || url.password || url.search || url.hash) {
    throw refuse(`${name}: expected a URL such as https://example.com/files/, with no user name or query`);
  }
  return { name, kind: 'origin', location: url.origin + url.pathname.replace(/\/*$/, '/') };
}
