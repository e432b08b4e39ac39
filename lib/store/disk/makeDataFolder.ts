import { readdir, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { CropUpError, codeOf } from '../../support/errors';
import { GITIGNORE } from '../../support/ownNames';
import { giveToFolderOwner, makeFolder } from './owners';

/** A new one is hidden from git, since it will hold the hashes of passwords. One that has files may be a project's. */
export async function makeDataFolder(folder: string): Promise<void> {
  const names = await makeFolder(folder, 0o700)
    .then(() => readdir(folder))
    .catch((cause: unknown) => {
      throw new CropUpError(
        'invalid_setting',
        `CROPUP_DATA_DIR: cannot create ${folder} (${codeOf(cause)}).`,
      );
    });
  if (names.some((name) => !name.startsWith('.') || /^\.git(ignore)?$/.test(name))) return;
  const file = path.join(folder, '.gitignore');
  // What cannot be written here is reported by the database or the storage.
  await writeFile(file, GITIGNORE).then(
    () => giveToFolderOwner(file),
    () => {},
  );
}
