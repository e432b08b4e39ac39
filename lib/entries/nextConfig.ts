import { existsSync } from 'node:fs';
import path from 'node:path';
import { installedWith } from '../support/installedWith';
import { packagePath } from '../support/packageRoot';

interface TracingConfig {
  outputFileTracingIncludes?: Record<string, string[]>;
}

const EVERY_ROUTE = '/*';
const SITE_CONFIG = 'cropup.config.json';

/** All that runs, but for dist/pages: the editor's pages are not mounted, and bring a second Next.js. */
const OWN_FOLDERS = ['bin', 'prisma', 'dist/node', 'dist/detector', 'dist/element', 'dist/react'];

const globOf = (file: string) => path.relative('.', file).replaceAll(path.sep, '/');

/**
 * For a Next.js app that mounts CropUp and has `output: 'standalone'`. Next.js copies only the files that it sees
 * imported, and CropUp also has workers, migrations, fonts and native modules.
 */
export function withCropUp<Config extends object>(config: Config & TracingConfig): Config {
  const { outputFileTracingIncludes: includes = {} } = config;
  const own = packagePath();
  // Next.js copies as much of itself as it needs.
  const others = installedWith(own, { except: ['next'] }).filter((folder) => folder !== own);
  const folders = [...OWN_FOLDERS.map((name) => packagePath(name)), ...others];
  const files = [
    ...folders.map((folder) => `${globOf(folder)}/**/*`),
    ...['package.json', 'LICENSE'].map((name) => globOf(packagePath(name))),
    ...(existsSync(SITE_CONFIG) ? [SITE_CONFIG] : []),
  ];
  return {
    ...config,
    outputFileTracingIncludes: { ...includes, [EVERY_ROUTE]: [...(includes[EVERY_ROUTE] ?? []), ...files] },
  };
}
