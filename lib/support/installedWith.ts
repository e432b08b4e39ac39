import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

interface Manifest {
  dependencies?: Record<string, string>;
  optionalDependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
  peerDependenciesMeta?: Record<string, { optional?: boolean }>;
}

/** The folder of a package, and those of all installed packages that it needs. */
export function installedWith(root: string, { except }: { except: RegExp }): string[] {
  const folders = new Set([root]);
  for (const folder of folders) {
    const file = path.join(folder, 'package.json');
    for (const name of needsOf(JSON.parse(readFileSync(file, 'utf8')) as Manifest)) {
      // Not `resolve` itself, because many packages do not export their package.json.
      const found = createRequire(file)
        .resolve.paths(`${name}/package.json`)
        ?.map((modules) => path.join(modules, name))
        .find((candidate) => existsSync(path.join(candidate, 'package.json')));
      if (found && !except.test(name)) folders.add(found);
    }
  }
  return [...folders];
}

const needsOf = ({
  dependencies,
  optionalDependencies,
  peerDependencies,
  peerDependenciesMeta,
}: Manifest) => [
  ...Object.keys({ ...dependencies, ...optionalDependencies }),
  ...Object.keys({ ...peerDependencies }).filter((name) => !peerDependenciesMeta?.[name]?.optional),
];
