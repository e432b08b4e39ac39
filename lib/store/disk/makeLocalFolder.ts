import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { LOCAL_FOLDER } from '../../support/ownNames';
import { cannot } from '../../support/problems';

/** Not the text that marks a server's data folder, which this is not. */
const GITIGNORE = '# CropUp keeps its history and caches here.\n*\n';

export async function makeLocalFolder(): Promise<void> {
  const file = path.join(LOCAL_FOLDER, '.gitignore');
  if (existsSync(file)) return;
  await mkdir(LOCAL_FOLDER, { recursive: true })
    .then(() => writeFile(file, GITIGNORE))
    .catch(cannot(`write to ${LOCAL_FOLDER}`));
}
