import type { RepositoryOptions } from '../crop/siteSetup';
import { configure } from '../nextjs/withCropUp';

export type { RepositoryOptions as CropUpOptions };

/**
 * Sets a Next.js site up for the way that it runs: as plain files, with a route that makes its pictures, with CropUp
 * mounted, or against a CropUp server. The config may be a function, as Next.js allows.
 */
export function withCropUp<Config extends object>(
  config = {} as Config,
  options: RepositoryOptions = {},
): Config {
  if (typeof config !== 'function') return configure(config, options) as Config;
  const make = config as (...given: unknown[]) => Promise<object>;
  return (async (...given: unknown[]) => configure(await make(...given), options)) as Config;
}
