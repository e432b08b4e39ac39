import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** A file of this package, whether this runs from a checkout, a bundle in dist or a Next.js build. */
export function packagePath(...parts: string[]): string {
  let folder = path.dirname(fileURLToPath(import.meta.url));
  while (!existsSync(path.join(folder, 'bin', 'cropup.cjs'))) {
    if (folder === path.dirname(folder)) {
      throw new Error(
        'Cannot find the files of the cropup package. It must be installed in node_modules, not bundled.',
      );
    }
    folder = path.dirname(folder);
  }
  return path.join(folder, ...parts);
}

/** Whether this process runs in CropUp's own folder, and not in a site that has installed it. */
export const isInOwnFolder = (): boolean => path.resolve(packagePath()) === process.cwd();

let version: string | undefined;

export const packageVersion = (): string =>
  (version ??= (JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string })
    .version);
