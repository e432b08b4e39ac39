import path from 'node:path';
import type { RepositoryOptions } from '../crop/siteSetup';
import { sha256 } from '../support/crypto';
import { DEFAULT_EDITS_FILE, LOCAL_FOLDER } from '../support/ownNames';
import { readSettings, type Settings, type Variables } from './readSettings';

/** Next.js takes 3000, Vite 5173 and 4173, Hugo 1313, Astro 4321 and Eleventy 8080. */
const EDITOR_PORT = '4747';

/** What would reach beyond the repository. The same shell may well have these for a server, or for the site itself. */
const FOR_SERVERS =
  /^(HOST|PORT|(CROPUP_)?DATABASE_URL|CROPUP_(DATA_DIR|CACHE_DIR|STORAGE_URL|S3_ENDPOINT|SOURCES|PUBLIC_URL|REMOTE_HOSTS|WEBHOOK_\w+))$/;

const withoutServer = (): Variables =>
  Object.fromEntries(Object.entries(process.env).filter(([name]) => !FOR_SERVERS.test(name)));

/** For a library that only mirrors a folder and its file of edits. */
export function editorSettings(folder: string, edits?: string): Settings {
  // A folder of its own, since a server may have its data in LOCAL_FOLDER, and another editor may run beside this one.
  const name = `edit-${sha256(path.relative('.', folder)).slice(0, 8)}`;
  const variables = {
    CROPUP_LOG: 'errors',
    CROPUP_MAX_AGE: '0',
    CROPUP_SOURCE_SCAN_SECONDS: '3',
    // Nobody here waits for smaller bytes.
    CROPUP_REFINE: 'off',
    CROPUP_WARM: 'off',
    ...withoutServer(),
    PORT: process.env.PORT?.trim() || EDITOR_PORT,
    CROPUP_DATA_DIR: path.join(LOCAL_FOLDER, name),
  };
  const file = edits ?? (process.env.CROPUP_EDITS?.trim() || DEFAULT_EDITS_FILE);
  return readSettings(variables, { folder, edits: file, isLocal: true });
}

/** For work with no database. `defaults` yield to the environment, and `given` wins over it. */
export function repositorySettings(
  dataDir: string,
  { defaults, given = {} }: { defaults?: Variables; given?: Variables } = {},
): Settings {
  const isSet = ([, value]: [string, string | undefined]) => value?.trim();
  const layers = [defaults ?? {}, withoutServer(), given, { CROPUP_DATA_DIR: dataDir }];
  return readSettings(Object.fromEntries(layers.flatMap((layer) => Object.entries(layer).filter(isSet))));
}

/** A function's CPU is paid for, so its sizes are bounded unless a setting says otherwise. */
export const handlerSettings = (dataDir: string, { config, sizeStep }: RepositoryOptions): Settings =>
  repositorySettings(dataDir, {
    defaults: {
      CROPUP_SIZE_STEP: '100',
      CROPUP_REFINE: 'on',
      // Lambda's temporary folder holds 512 MB by default.
      CROPUP_CACHE_DISK_MB: '256',
      ...(isDevelopment() && { CROPUP_MAX_AGE: '0' }),
    },
    given: { CROPUP_CONFIG: config, CROPUP_SIZE_STEP: sizeStep?.toString() },
  });

export const isDevelopment = (): boolean => process.env.NODE_ENV === 'development';

/** The CropUp server that a Next.js site has been pointed at. */
export const serverOfSite = (): string | undefined => process.env.NEXT_PUBLIC_CROPUP_URL || undefined;
