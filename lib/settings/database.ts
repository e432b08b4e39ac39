import path from 'node:path';
import { log } from '../support/log';
import { DATABASE_FILE } from '../support/ownNames';
import { databaseUrl, type Environment } from './environment';

type Variables = Record<string, string | undefined>;

/** A DATABASE_URL that CropUp will not use may be of any kind, so it is not checked. */
export function withoutUnusedDatabase(variables: Variables, isMounted: boolean): Variables {
  const without = { ...variables, DATABASE_URL: undefined };
  if (variables.CROPUP_DATABASE_URL?.trim()) return without;
  if (!isMounted || databaseUrl.safeParse(variables.DATABASE_URL?.trim() || undefined).success)
    return variables;
  log.warn(
    'DATABASE_URL is neither SQLite nor PostgreSQL, so CropUp uses its own SQLite in CROPUP_DATA_DIR. CROPUP_DATABASE_URL names another.',
  );
  return without;
}

export function databaseSettings(env: Environment, dataDir: string, isMounted: boolean) {
  const own = `file:${path.join(dataDir, DATABASE_FILE)}`;
  const databaseSetting = (['CROPUP_DATABASE_URL', 'DATABASE_URL'] as const).find((name) => env[name]);
  return {
    databaseUrl: withTlsVariables(
      (env.CROPUP_DATABASE_URL ?? env.DATABASE_URL ?? own).replace(/(?<=^postgres.*)#.*/, ''),
      env,
    ),
    databaseSetting,
    /** Used if `databaseUrl` proves to be the host application's database. */
    spareDatabaseUrl: isMounted && databaseSetting === 'DATABASE_URL' ? own : undefined,
  };
}

/** As for psql, these two stand in for what the URL leaves out. */
function withTlsVariables(url: string, { PGSSLMODE, PGSSLROOTCERT }: Environment): string {
  const given = new URLSearchParams(url.split('?')[1]);
  const added = Object.entries({ sslmode: PGSSLMODE, sslrootcert: PGSSLROOTCERT }).flatMap(([name, value]) =>
    value && !given.has(name) ? `${name}=${encodeURIComponent(value)}` : [],
  );
  if (url.startsWith('file:') || given.has('ssl') || added.length === 0) return url;
  return `${url}${url.includes('?') ? '&' : '?'}${added.join('&')}`;
}
