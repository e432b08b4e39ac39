import { availableParallelism, totalmem } from 'node:os';
import { z } from 'zod';
import { isAddressOrRange } from '../support/addressRanges';
import { OLD_FORMS, type OldFormSetting } from '../urls/old/forms';
import { baseUrl, flag, httpUrl, integer, list, number, origin, prefixSetting, secret } from './fields';
import { sourceRuleVariables } from './sourceRules';
import { webhookVariables } from './webhook';

const addressOrRange = z
  .string()
  .refine(isAddressOrRange, 'expected an IP address, or a range such as 10.0.0.0/8');

export const databaseUrl = z
  .string()
  .regex(/^(file:.|postgres(ql)?:\/\/)/, 'expected file:<path> or postgresql://…')
  .optional();

const domain = z
  .string()
  .toLowerCase()
  .regex(/^(\*\.)?[a-z0-9.-]+$/, 'expected a domain such as example.com or *.example.com');

const hostAndPort = z
  .string()
  .toLowerCase()
  .regex(
    /^((\*\.)?[a-z0-9_-][a-z0-9_.-]*|\[[0-9a-f:]+\])(:\d{1,5})?$/,
    'expected a host such as example.com, *.example.com or example.com:8443, with no https:// and no path',
  );

const oldUrlSettings = Object.fromEntries(
  Object.values(OLD_FORMS).map((form) => [
    form.setting,
    prefixSetting(form.defaultPrefixes, 'mayBeRoot' in form),
  ]),
) as Record<OldFormSetting, ReturnType<typeof prefixSetting>>;

/** CropUp may use all of a container's limit, but must leave some of a machine's memory to the system. */
const defaultMemoryMb = () =>
  Math.floor(Math.min(process.constrainedMemory() || Infinity, totalmem() * 0.9) / 2 ** 20);

/** Every environment variable, with its default. docs/settings.md says what each does. */
export const environmentSchema = z.object({
  PORT: integer(0, 65535).default(3000),
  HOST: z.string().default('127.0.0.1'),
  DATABASE_URL: databaseUrl,
  CROPUP_DATABASE_URL: databaseUrl,
  PGSSLMODE: z.string().optional(),
  PGSSLROOTCERT: z.string().optional(),
  CROPUP_CONFIG: z.string().optional(),
  CROPUP_EDITS: z.string().optional(),
  CROPUP_DATA_DIR: z.string().optional(),
  CROPUP_CACHE_DIR: z.string().optional(),
  CROPUP_STORAGE_URL: z
    .string()
    .regex(/^s3:\/\/[^/\s]+(\/.*)?$/, 'expected s3://bucket or s3://bucket/prefix')
    .optional(),
  CROPUP_S3_ENDPOINT: httpUrl().optional(),
  CROPUP_PUBLIC_URL: baseUrl().optional(),
  // Longer than the minute for which most proxies keep an idle connection.
  CROPUP_KEEP_ALIVE_SECONDS: integer(1, 86_400).default(65),
  CROPUP_LOG: z.enum(['errors', 'changes', 'requests']).default('changes'),

  CROPUP_FORMATS: list(z.enum(['avif', 'webp', 'jpeg'])).optional(),
  CROPUP_REFINE: flag().optional(),
  CROPUP_QUALITY: integer(1, 100).default(80),
  CROPUP_CREDITS: flag().default(true),
  CROPUP_SERVE_DOCUMENTS: flag().default(false),
  CROPUP_MAX_AGE: integer(0, 31_536_000).default(60),
  CROPUP_FALLBACK: z.string().optional(),
  CROPUP_SUGGEST: z.enum(['on', 'metadata', 'off']).default('on'),
  CROPUP_CAPTCHA: flag().default(false),
  CROPUP_WARM: flag().default(true),
  CROPUP_STALE_SECONDS: integer(0, 86_400).default(300),

  CROPUP_API_TOKEN: z.string().optional(),
  CROPUP_SECRET: secret().optional(),
  CROPUP_SIGNING_KEYS: list(secret()).default([]),
  CROPUP_REQUIRE_SIGNED: flag().default(false),
  CROPUP_SIZE_STEP: integer(1, 4096).optional(),
  CROPUP_RENDERS_PER_MINUTE: integer(1, 1_000_000).optional(),
  CROPUP_REFERRERS: list(domain).default([]),
  CROPUP_PICKER_ORIGINS: list(origin()).default([]),
  CROPUP_TRUSTED_PROXIES: list(addressOrRange).default([]),

  ...oldUrlSettings,

  CROPUP_SOURCES: z.string().optional(),
  ...sourceRuleVariables,
  CROPUP_SOURCE_CHECK_SECONDS: integer(1, 31_536_000).default(60),
  CROPUP_SOURCE_SCAN_SECONDS: integer(1, 31_536_000).default(60),

  CROPUP_REMOTE_HOSTS: list(hostAndPort).default([]),
  CROPUP_REMOTE_PRIVATE_RANGES: list(addressOrRange).default([]),
  CROPUP_REMOTE_MAX_MB: number(0.001, 2000).default(25),
  CROPUP_REMOTE_MAX_REDIRECTS: integer(0, 20).default(3),
  CROPUP_REMOTE_TIMEOUT_SECONDS: number(0.001, 600).default(10),

  ...webhookVariables,

  CROPUP_MAX_UPLOAD_MB: number(0.001, 2000).default(100),
  CROPUP_MAX_SOURCE_MEGAPIXELS: number(0.001, 1000).default(210),
  CROPUP_MAX_FRAMES: integer(1, 100_000).default(1000),
  CROPUP_MAX_SIDE: integer(1, 16_383).default(4096),
  CROPUP_MAX_OUTPUT_PIXELS: integer(1, 268_402_689).default(4096 * 4096),
  CROPUP_MAX_JSON_MB: number(0.001, 100).default(1),
  CROPUP_MAX_QUEUE: integer(0, 100_000).default(256),
  CROPUP_RENDER_TIMEOUT_SECONDS: number(0.001, 3600).default(30),
  // One more than the cores, so that none idles while the main thread starts the next render.
  CROPUP_RENDER_CONCURRENCY: integer(1, 1024).default(() => availableParallelism() + 1),
  CROPUP_IDLE_CPU_PERCENT: number(0.01, 100).default(25),
  CROPUP_MEMORY_MB: number(64, 100_000_000).default(defaultMemoryMb),
  CROPUP_CACHE_MEMORY_MB: number(0, 1_000_000).default(64),
  CROPUP_CACHE_DISK_MB: number(0, 100_000_000).default(2048),
  CROPUP_LEVEL_MEMORY_MB: number(0, 1_000_000).default(40),
  CROPUP_LOCAL_COPY_MB: number(0, 100_000_000).default(2048),
});

export type Environment = z.infer<typeof environmentSchema>;
