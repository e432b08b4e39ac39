import { defineConfig } from 'prisma/config';

// For writing migrations. Servers apply them without Prisma's command line.
const url = process.env.CROPUP_DATABASE_URL ?? process.env.DATABASE_URL ?? 'file:./data/cropup.db';

export default defineConfig({
  schema: url.startsWith('postgres') ? 'prisma/postgresql/schema.prisma' : 'prisma/schema.prisma',
  datasource: { url },
});
