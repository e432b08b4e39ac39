import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { root, runTool } from './run.mjs';
import { whenStale } from './stale.mjs';

export const SCHEMAS = { sqlite: 'prisma/schema.prisma', postgresql: 'prisma/postgresql/schema.prisma' };

/** Prisma fixes the database in the schema, so PostgreSQL's is a copy with two lines changed. */
function derivePostgresSchema() {
  const schema = readFileSync(path.join(root, SCHEMAS.sqlite), 'utf8')
    .replace('provider = "sqlite"', 'provider = "postgresql"')
    .replace('../lib/store/db/generated/sqlite', '../../lib/store/db/generated/postgresql');
  writeFileSync(path.join(root, SCHEMAS.postgresql), `// Generated from ../schema.prisma.\n${schema}`);
}

export const generateClient = () =>
  whenStale(
    {
      label: 'Generating the database clients',
      inputs: [SCHEMAS.sqlite, 'scripts/lib/generate.mjs', 'package-lock.json'],
      stamp: 'lib/store/db/generated/.stamp',
    },
    async () => {
      derivePostgresSchema();
      for (const schema of Object.values(SCHEMAS)) {
        await runTool('prisma', ['generate', '--schema', schema], {
          quiet: true,
          // Generating never runs the schema engine, but Prisma downloads it unless told where one is.
          env: { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath },
        });
      }
    },
  );
