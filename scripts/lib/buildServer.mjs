import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { ASK_ENTRIES, keptApart } from './buildReact.mjs';
import { licencesOf } from './licences.mjs';
import { root } from './run.mjs';
import { sourceFiles, whenStale } from './stale.mjs';

const ENTRIES = ['server', 'runtime', 'handler', 'handlerRuntime', 'nextConfig'];

/** What npm installs with the package. Next.js is a site's own, or the copy beside the pages. */
function installedPackages() {
  const { dependencies, peerDependencies } = JSON.parse(
    readFileSync(path.join(root, 'package.json'), 'utf8'),
  );
  return [...Object.keys({ ...dependencies, ...peerDependencies }), 'next'];
}

/**
 * Bundles the command line, `cropup/server` and every `*.worker.ts`, into dist/node. What they use of a development
 * dependency goes in too: Prisma's client installs engines for every database, of which two are needed.
 */
export const buildServer = () =>
  whenStale(
    {
      label: 'Building the server',
      inputs: ['lib', 'components/image', 'package.json', 'package-lock.json', 'scripts/lib/buildServer.mjs'],
      stamp: 'dist/node/.stamp',
    },
    async () => {
      const { build } = await import('esbuild');
      const workers = sourceFiles('lib').filter((file) => file.endsWith('.worker.ts'));
      rmSync(path.join(root, 'dist/node'), { recursive: true, force: true });
      const { metafile } = await build({
        absWorkingDir: root,
        entryPoints: [
          ...sourceFiles('lib/cli/main.ts').map((file) => ({ in: file, out: 'cli' })),
          ...[
            ...ENTRIES.map((name) => `lib/entries/${name}.ts`),
            ...Object.values(ASK_ENTRIES),
            ...workers,
          ].map((file) => ({ in: file, out: path.basename(file, '.ts') })),
        ],
        outdir: 'dist/node',
        bundle: true,
        splitting: true,
        format: 'esm',
        platform: 'node',
        target: 'node20.19',
        external: installedPackages(),
        plugins: [keptApart(/\/records\/ask$/, '#ask-in-node')],
        // Node would be given its CommonJS build, whose `require` an ES module lacks.
        alias: { '@prisma/client/runtime/client': './node_modules/@prisma/client/runtime/client.mjs' },
        preserveSymlinks: true,
        metafile: true,
        logLevel: 'warning',
      });
      writeFileSync(path.join(root, 'dist/node/LICENSES.txt'), licencesOf(metafile));
    },
  );
