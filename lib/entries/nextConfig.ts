import { existsSync } from 'node:fs';
import path from 'node:path';
import { installedWith } from '../support/installedWith';
import { packagePath } from '../support/packageRoot';

interface TracingConfig {
  outputFileTracingIncludes?: Record<string, string[]>;
}

const EVERY_ROUTE = '/*';
const SITE_CONFIG = 'cropup.config.json';

/**
 * For a Next.js app that mounts CropUp and has `output: 'standalone'`. Next.js copies only the files that it sees
 * imported, and CropUp also has workers, migrations, fonts and native modules.
 */
export function withCropUp<Config extends object>(config: Config & TracingConfig): Config {
  const { outputFileTracingIncludes: includes = {} } = config;
  // Next.js copies as much of itself as it needs.
  const folders = installedWith(packagePath(), { except: ['next'] });
  const files = [
    ...folders.map((folder) => `${path.relative('.', folder).replaceAll(path.sep, '/')}/**/*`),
    ...(existsSync(SITE_CONFIG) ? [SITE_CONFIG] : []),
  ];
  return {
    ...config,
    outputFileTracingIncludes: { ...includes, [EVERY_ROUTE]: [...(includes[EVERY_ROUTE] ?? []), ...files] },
  };
}
