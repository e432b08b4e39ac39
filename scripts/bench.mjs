import path from 'node:path';
import { build } from './lib/build.mjs';
import { install } from './lib/install.mjs';
import { ensurePostgres } from './lib/postgres.mjs';
import { root, run } from './lib/run.mjs';

const [name, ...args] = process.argv.slice(2);

await install();
if (args.includes('--postgres')) await ensurePostgres();
await build({ pages: false });
const esbuild = await import('esbuild');
const outfile = path.join(root, 'node_modules/.cache/cropup-bench', `${name}.mjs`);
await esbuild.build({
  absWorkingDir: root,
  entryPoints: [`bench/${name}/main.ts`],
  outfile,
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
});
await run(process.execPath, [outfile, ...args]);
