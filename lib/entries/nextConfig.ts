import { existsSync } from 'node:fs';
import path from 'node:path';
import { installedWith } from '../support/installedWith';
import { packagePath } from '../support/packageRoot';

interface TracingConfig {
  outputFileTracingIncludes?: Record<string, string[]>;
  outputFileTracingExcludes?: Record<string, string[]>;
}

const EVERY_ROUTE = '/*';
const SITE_CONFIG = 'cropup.config.json';

const allIn = (folder: string) => `${path.relative('.', folder).replaceAll(path.sep, '/')}/**/*`;

/**
 * For a Next.js app that mounts CropUp and has `output: 'standalone'`. Next.js copies only the files that it sees
 * imported, and CropUp also has workers, migrations, fonts and native modules.
 */
export function withCropUp<Config extends object>(config: Config & TracingConfig): Config {
  const { outputFileTracingIncludes: includes = {}, outputFileTracingExcludes: excludes = {} } = config;
  // Next.js copies as much of itself as it needs.
  const folders = installedWith(packagePath(), { except: ['next'] });
  const files = [...folders.map(allIn), ...(existsSync(SITE_CONFIG) ? [SITE_CONFIG] : [])];
  return {
    ...config,
    outputFileTracingIncludes: { ...includes, [EVERY_ROUTE]: [...(includes[EVERY_ROUTE] ?? []), ...files] },
    // The editor's pages are not mounted.
    outputFileTracingExcludes: {
      ...excludes,
      [EVERY_ROUTE]: [...(excludes[EVERY_ROUTE] ?? []), allIn(packagePath('dist', 'pages'))],
    },
  };
}
