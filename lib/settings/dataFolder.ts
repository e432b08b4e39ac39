import { existsSync, readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import {
  BACKUP_MARKER,
  CACHE_ENTRY,
  DATABASE_FILE,
  GITIGNORE,
  LOCAL_FOLDER,
  OWN_DATABASE_MARKER,
  STORED_KEY,
  TEMP_NAME,
} from '../support/ownNames';
import { codeOf } from '../support/errors';

const [USUAL, SPARE] = ['data', LOCAL_FOLDER];
/** Hugo reads every file in `data`, and fails on one that it does not know. */
const HUGO_FILES = ['hugo.toml', 'hugo.yaml', 'hugo.yml', 'hugo.json', 'archetypes'];
const FILLER = /^(\.DS_Store|Thumbs\.db|desktop\.ini|\.(git)?keep|lost\+found)$/;

/** The data folder where no setting names one: `data`, unless that belongs to the project around it. */
export function defaultDataFolder(project: string): { folder: string; notice?: string } {
  const [usual, spare] = [path.resolve(project, USUAL), path.resolve(project, SPARE)];
  if (holdsLibrary(usual)) return { folder: usual };
  const isTaken = holdsOtherFiles(usual) || HUGO_FILES.some((name) => existsSync(path.join(project, name)));
  if (!isTaken && !holdsLibrary(spare)) return { folder: usual };
  const reason = isTaken ? `./${USUAL} belongs to this project, so ` : '';
  return {
    folder: spare,
    notice: `${reason}CropUp keeps its data in ./${SPARE}. CROPUP_DATA_DIR names another folder.`,
  };
}

/** The database may be elsewhere, so stored pictures count too. */
function holdsLibrary(folder: string): boolean {
  const has = (name: string) => existsSync(path.join(folder, name));
  if ([DATABASE_FILE, BACKUP_MARKER, OWN_DATABASE_MARKER].some(has)) return true;
  if (has('.gitignore') && readFileSync(path.join(folder, '.gitignore'), 'utf8') === GITIGNORE) return true;
  return ['originals/', 'levels/'].some((start) => someFile(folder, start, (key) => STORED_KEY.test(key)));
}

function holdsOtherFiles(folder: string): boolean {
  return someFile(folder, '', (key) => {
    const [, inCache = ''] = /^cache\/\w+\/(.*)/.exec(key) ?? [];
    return !TEMP_NAME.test(path.posix.basename(key)) && !CACHE_ENTRY.test(inCache);
  });
}

/** A link counts as a file. */
function someFile(folder: string, start: string, matches: (key: string) => boolean): boolean {
  try {
    return readdirSync(path.join(folder, start), { withFileTypes: true }).some(
      (entry) =>
        !FILLER.test(entry.name) &&
        (entry.isDirectory()
          ? someFile(folder, `${start}${entry.name}/`, matches)
          : matches(start + entry.name)),
    );
  } catch (error) {
    // A data folder that is closed to this user must give an error, and no second library.
    return codeOf(error) === 'ENOTDIR' && matches(start);
  }
}
