import ignore, { type Ignore } from 'ignore';
import type { SourceKind } from '../support/apiTypes';
import { isHidden, isNamedLikeAPicture } from '../store/files/fileNames';

/** Whether a name inside a source is not to be served. That of a folder ends in a slash. */
export type IsExcluded = (name: string) => boolean;

/** Where a NAS, Windows or a Mac moves what is deleted or keeps old versions, and what web servers protect. */
const SYSTEM_FOLDERS = [
  ...['\\#recycle', '@Recycle', '$RECYCLE.BIN', 'RECYCLER', 'Network Trash Folder', 'Temporary Items'],
  ...['\\#snapshot', '@Recently-Snapshot', '~snapshot', 'System Volume Information', 'lost+found'],
  ...['@__thumb', '@tmp', '_vti_cnf', 'App_Data'],
].map((name) => `${name}/`);

/** Backups, unfinished copies, and DNN's protected files. */
const SET_ASIDE = ['*~', '~$*', '*.bak', '*.backup', '*.old', '*.orig', '*.tmp', '*.part', '*.resources'];

/** A matcher remembers every name that it is asked about, and visitors can make names up. */
const NAMES_REMEMBERED = 2000;

/** Such as `a.jpg.1` or `a.jpg.disabled`. `a.jpg.webp` is a picture of its own. */
const hasSecondEnding = (name: string) =>
  !isNamedLikeAPicture(name) && isNamedLikeAPicture(name.replace(/\.[^./]+$/, ''));

/** `globs` are read as a .gitignore is, so one with `!` serves again what the defaults leave out. */
export function exclusionsFor(kind: SourceKind, globs: string[]): IsExcluded {
  // An origin's own server decides what is public there.
  const hasDefaults = kind !== 'origin';
  const own = globs.map((glob) => glob.normalize().replace(/^#/, '\\#'));
  const compile = () =>
    [[...(hasDefaults ? SYSTEM_FOLDERS : []), ...own], SET_ASIDE].map((list) =>
      ignore({ allowRelativePaths: true }).add(list),
    ) as [Ignore, Ignore];
  let [listed, setAside] = compile();
  let calls = 0;
  return (given) => {
    if (++calls % NAMES_REMEMBERED === 0) [listed, setAside] = compile();
    const name = given.normalize();
    if (isHidden(name)) return true;
    const { ignored, unignored } = listed.test(name);
    if (ignored || unignored || !hasDefaults) return ignored;
    return setAside.ignores(name) || hasSecondEnding(name);
  };
}
