import cluster from 'node:cluster';
import path from 'node:path';
import type { PublicConfig } from '../crop/record';
import { CropUpError } from '../support/errors';
import { log } from '../support/log';
import { isInOwnFolder } from '../support/packageRoot';
import { describeIssues } from '../support/validation';
import { prefixesOfEachForm } from '../urls/old/forms';
import { editsInPlaceOf } from './editsInPlaceOf';
import { readBucketAccess, bucketVariablesOf } from './bucketAccess';
import { databaseSettings, withoutUnusedDatabase } from './database';
import { defaultDataFolder } from './dataFolder';
import { readEnvFile } from './envFile';
import { environmentSchema, type Environment } from './environment';
import { findMisspelt, settingWarnings } from './mistakes';
import { configFileOf, readSiteConfig, type SiteConfig } from './siteConfig';
import { readSources, requireOutside, type SourceSetting } from './sources';
import { webhookSettings } from './webhook';

export type Variables = Record<string, string | undefined>;

export type Settings = ReturnType<typeof readSettings>;

const KNOWN = Object.keys(environmentSchema.shape);
/** Set by Vercel, and by Lambda, on which Netlify's functions run. */
const IN_FUNCTION = ['VERCEL', 'AWS_LAMBDA_FUNCTION_NAME'];
const megabytes = (count: number) => Math.round(count * 1024 * 1024);

interface Circumstances {
  /** CropUp runs inside another application, whose environment this is. */
  isMounted?: boolean;
  /** It runs for one person, in a site's repository. */
  isLocal?: boolean;
  /** Served with no prefix. */
  folder?: string;
  /** In place of CROPUP_EDITS. */
  edits?: string;
}

/** All settings, from the environment and cropup.config.json. Throws on the first bad one. */
export function readSettings(
  variables: Variables = process.env,
  { isMounted = false, isLocal = false, folder, edits }: Circumstances = {},
) {
  const env = readEnvironment(withoutUnusedDatabase(variables, isMounted));
  const site: SiteConfig = {
    ...readSiteConfig(env.CROPUP_CONFIG),
    ...(!env.CROPUP_CREDITS && { omitsCredits: true }),
  };
  const sources = readSources(env.CROPUP_SOURCES, folder);
  checkTogether(env, sources);
  const dataDir = dataFolderOf(env);
  const cacheDir = path.resolve(env.CROPUP_CACHE_DIR ?? path.join(dataDir, 'cache'));
  requireOutside(sources, { CROPUP_DATA_DIR: dataDir, CROPUP_CACHE_DIR: cacheDir });
  const publicUrl = env.CROPUP_PUBLIC_URL?.replace(/\/$/, '');
  const basePath = publicUrl ? new URL(publicUrl).pathname.replace(/\/$/, '') : '';

  return {
    site,
    isLocal,
    editsFile: edits ?? env.CROPUP_EDITS ?? (isMounted ? editsInPlaceOf(dataDir) : undefined),
    port: env.PORT,
    host: env.HOST,
    publicUrl,
    basePath,
    // A page of CropUp's own origin can call the API as the editor anyway.
    pickerOrigins: [...env.CROPUP_PICKER_ORIGINS, ...(publicUrl ? [new URL(publicUrl).origin] : [])],
    dataDir,
    cacheDir,
    ...databaseSettings(env, dataDir, isMounted),
    keepAliveMs: env.CROPUP_KEEP_ALIVE_SECONDS * 1000,
    storageUrl: env.CROPUP_STORAGE_URL,
    s3Endpoint: env.CROPUP_S3_ENDPOINT,
    log: env.CROPUP_LOG,
    suggest: env.CROPUP_SUGGEST,
    captcha: env.CROPUP_CAPTCHA,
    warnings: settingWarnings(env, site, unknownNames(variables, sources)),
    delivery: {
      formats: env.CROPUP_FORMATS,
      // A function is frozen once it has answered, so a draft's final would never come.
      refine: env.CROPUP_REFINE ?? !IN_FUNCTION.some((name) => variables[name]),
      quality: env.CROPUP_QUALITY,
      maxAge: env.CROPUP_MAX_AGE,
      fallback: env.CROPUP_FALLBACK,
      servesDocuments: env.CROPUP_SERVE_DOCUMENTS,
      warm: env.CROPUP_WARM,
      staleMs: env.CROPUP_STALE_SECONDS * 1000,
    },
    access: {
      signsInByLink: isLocal,
      apiToken: env.CROPUP_API_TOKEN,
      secret: env.CROPUP_SECRET,
      signingKeys: env.CROPUP_SIGNING_KEYS,
      requireSigned: env.CROPUP_REQUIRE_SIGNED,
      sizeStep: env.CROPUP_SIZE_STEP,
      rendersPerMinute: env.CROPUP_RENDERS_PER_MINUTE,
      referrers: env.CROPUP_REFERRERS,
      trustedProxies: env.CROPUP_TRUSTED_PROXIES,
    },
    oldUrls: prefixesOfEachForm(({ setting }) => env[setting]),
    sources: {
      mounted: sources,
      bucketAccess: readBucketAccess(sources, variables, env.CROPUP_S3_ENDPOINT),
      exclude: env.CROPUP_SOURCE_EXCLUDE,
      linkTargets: env.CROPUP_SOURCE_LINKS,
      checkMs: env.CROPUP_SOURCE_CHECK_SECONDS * 1000,
      scanMs: env.CROPUP_SOURCE_SCAN_SECONDS * 1000,
    },
    remote: {
      hosts: env.CROPUP_REMOTE_HOSTS,
      privateRanges: env.CROPUP_REMOTE_PRIVATE_RANGES,
      maxBytes: megabytes(env.CROPUP_REMOTE_MAX_MB),
      maxRedirects: env.CROPUP_REMOTE_MAX_REDIRECTS,
      timeoutMs: env.CROPUP_REMOTE_TIMEOUT_SECONDS * 1000,
    },
    webhook: webhookSettings(env),
    limits: {
      uploadBytes: megabytes(env.CROPUP_MAX_UPLOAD_MB),
      jsonBytes: megabytes(env.CROPUP_MAX_JSON_MB),
      originalPixels: Math.round(env.CROPUP_MAX_SOURCE_MEGAPIXELS * 1e6),
      frames: env.CROPUP_MAX_FRAMES,
      side: env.CROPUP_MAX_SIDE,
      outputPixels: env.CROPUP_MAX_OUTPUT_PIXELS,
      waiting: env.CROPUP_MAX_QUEUE,
      renderMs: env.CROPUP_RENDER_TIMEOUT_SECONDS * 1000,
      memoryBytes: megabytes(env.CROPUP_MEMORY_MB),
      concurrency: env.CROPUP_RENDER_CONCURRENCY,
      idleCpuPercent: env.CROPUP_IDLE_CPU_PERCENT,
    },
    cache: {
      memoryBytes: megabytes(env.CROPUP_CACHE_MEMORY_MB),
      diskBytes: megabytes(env.CROPUP_CACHE_DISK_MB),
      levelBytes: megabytes(env.CROPUP_LEVEL_MEMORY_MB),
      localCopyBytes: megabytes(env.CROPUP_LOCAL_COPY_MB),
    },
  };
}

/** In a checkout, commands read `.env` as `next dev` does. Elsewhere it is a site's, with the site's own DATABASE_URL. */
export function loadEnvFile(): void {
  const unset = Object.entries(readEnvFile(KNOWN, isInOwnFolder())).filter(
    ([name]) => process.env[name] === undefined,
  );
  if (isInOwnFolder()) return void Object.assign(process.env, Object.fromEntries(unset));
  const missed = unset
    .map(([name]) => name)
    .filter((name) => name.startsWith('CROPUP_') && KNOWN.includes(name));
  if (missed.length > 0)
    log.warn(`.env is not read outside a checkout. Set these in the environment: ${missed.join(', ')}.`);
}

export type Limits = Settings['limits'];

const refuse = (message: string) => new CropUpError('invalid_setting', message);

function unknownNames(variables: Variables, sources: SourceSetting[] = []): string[] {
  const known = [...KNOWN, ...sources.flatMap(bucketVariablesOf)];
  return Object.keys(variables).filter((name) => name.startsWith('CROPUP_') && !known.includes(name));
}

function dataFolderOf({ CROPUP_DATA_DIR }: Environment): string {
  if (CROPUP_DATA_DIR) return path.resolve(CROPUP_DATA_DIR);
  const { folder, notice } = defaultDataFolder(process.cwd());
  if (notice && cluster.isPrimary) log.warn(notice);
  return folder;
}

function readEnvironment(variables: Variables): Environment {
  for (const name of unknownNames(variables)) {
    const meant = findMisspelt(name, KNOWN);
    if (meant) throw refuse(`${name}: there is no such setting. Did you mean ${meant}?`);
  }
  // An empty variable is an unset one, and an env file saved on Windows leaves a carriage return behind.
  const given = KNOWN.map((name) => [name, variables[name]?.trim() || undefined]);
  const result = environmentSchema.safeParse(Object.fromEntries(given));
  if (!result.success) throw refuse(describeIssues(result.error));
  return result.data;
}

function checkTogether(env: Environment, sources: SourceSetting[]): void {
  if (env.CROPUP_S3_ENDPOINT && !env.CROPUP_STORAGE_URL && !sources.some(({ kind }) => kind === 'bucket')) {
    throw refuse(
      'CROPUP_S3_ENDPOINT: it has no effect without CROPUP_STORAGE_URL, or a bucket in CROPUP_SOURCES.',
    );
  }
}

export const publicConfig = ({ site, limits, access }: Settings): PublicConfig => ({
  ...configFileOf(site),
  limits: {
    maxSide: limits.side,
    maxOutputPixels: limits.outputPixels,
    maxUploadBytes: limits.uploadBytes,
    sizeStep: access.sizeStep ?? null,
  },
});
