import { existsSync } from 'node:fs';
import type { RepositoryOptions, SiteSetup } from '../crop/siteSetup';
import { publicConfig } from '../settings/readSettings';
import { handlerSettings, isDevelopment, serverOfSite } from '../settings/repositorySettings';
import { DEFAULT_EDITS_FILE, LOCAL_FOLDER } from '../support/ownNames';
import { withHandlerRewrites, writeOwnRoute, type GetRewrites } from './ownRoute';
import { siteVersion } from './siteVersion';
import { OWN_EXTENSION, surveySite, type Survey } from './surveySite';
import { filesOfConfig, filesOfHandler, filesOfServer, ifThere } from './tracedFiles';

/** The part of a Next.js config that is read or changed here. */
export interface NextConfig {
  output?: string;
  env?: Record<string, string | undefined>;
  images?: { loader?: string; unoptimized?: boolean };
  pageExtensions?: string[];
  transpilePackages?: string[];
  rewrites?: GetRewrites;
  outputFileTracingIncludes?: Record<string, string[]>;
}

const EVERY_ROUTE = '/*';
const SITE_CONFIG = 'cropup.config.json';
const PAGE_EXTENSIONS = ['tsx', 'ts', 'jsx', 'js'];

export function configure(given: NextConfig, options: RepositoryOptions): NextConfig {
  const survey = surveySite();
  const by = makerOf(given, survey, options);
  // The Pages Router would leave the packages to Node, where no variable of the build is filled in.
  let config: NextConfig = {
    ...given,
    transpilePackages: [...new Set([...(given.transpilePackages ?? []), 'cropup', 'cropup-react'])],
  };
  if (by === 'mounted' || survey.imports.has('server') || (!by && !survey.imports.has('image')))
    config = withFiles(config, [
      ...filesOfServer(),
      ...filesOfConfig(SITE_CONFIG),
      ...ifThere(DEFAULT_EDITS_FILE),
    ]);
  if (!by) return config;
  if (by === 'mounted') return withSetup(config, { by });

  const isExport = given.output === 'export';
  // Plain files can have any size.
  const repository = { ...options, sizeStep: isExport ? 1 : options.sizeStep };
  const settings = handlerSettings(LOCAL_FOLDER, repository);
  const { folder = 'public', edits = settings.editsFile ?? DEFAULT_EDITS_FILE } = options;
  const known = publicConfig(settings);
  const version = isDevelopment() ? undefined : siteVersion(known, edits, folder);
  config = withSetup(config, {
    by,
    config: known,
    repository: { ...repository, sizeStep: settings.access.sizeStep },
    version,
  });
  // An export has no optimizer, and would fail for a tag that is still next/image's.
  if (isExport && !given.images?.loader) config.images = { ...given.images, unoptimized: true };
  if (by === 'build') {
    // The build is another process, and with other edits would frame and hide other pictures.
    if (options.edits) console.warn(`Give "cropup build" the same edits: --edits ${options.edits}`);
    if (options.config) console.warn(`Give "cropup build" the same config: CROPUP_CONFIG=${options.config}`);
    return config;
  }

  // Under `next dev` an export allows no route that reads its request.
  if (isExport) config.output = undefined;
  if (!survey.imports.has('handler')) {
    writeOwnRoute(survey.routeFile);
    config.pageExtensions = [...(given.pageExtensions ?? PAGE_EXTENSIONS), OWN_EXTENSION];
  }
  config.rewrites = withHandlerRewrites(given.rewrites);
  const data = [
    ...filesOfConfig(options.config ?? SITE_CONFIG),
    ...ifThere(edits),
    ...ifThere(folder, '**/*'),
  ];
  return withFiles(config, [...filesOfHandler(), ...data]);
}

/** `undefined` for a CropUp server elsewhere. */
function makerOf(
  { output, env }: NextConfig,
  { imports, hasPictureRoute }: Survey,
  { folder, edits }: RepositoryOptions,
): SiteSetup['by'] | undefined {
  if (env?.NEXT_PUBLIC_CROPUP_URL || serverOfSite()) return undefined;
  if (output === 'export') return isDevelopment() ? 'handler' : 'build';
  if (imports.has('handler')) return 'handler';
  if (!imports.has('server') && (folder || edits || existsSync(DEFAULT_EDITS_FILE))) return 'handler';
  // A site may mount CropUp by way of another package, or have a route of its own that takes all of /api.
  const signs = [imports.has('server'), hasPictureRoute, !imports.has('image')];
  return signs.filter(Boolean).length >= 2 ? 'mounted' : 'handler';
}

const withSetup = (config: NextConfig, setup: SiteSetup): NextConfig => ({
  ...config,
  env: { ...config.env, NEXT_PUBLIC_CROPUP_SITE: JSON.stringify(setup) },
});

/** For every route, since a page finds its pictures' records itself. */
function withFiles(config: NextConfig, files: string[]): NextConfig {
  const { outputFileTracingIncludes: includes = {} } = config;
  return {
    ...config,
    outputFileTracingIncludes: { ...includes, [EVERY_ROUTE]: [...(includes[EVERY_ROUTE] ?? []), ...files] },
  };
}
