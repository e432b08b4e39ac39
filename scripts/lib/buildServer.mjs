import { rmSync } from 'node:fs';
import path from 'node:path';
import { root } from './run.mjs';
import { sourceFiles, whenStale } from './stale.mjs';

/** Bundles the command line, `cropup/server` and every `*.worker.ts`, into dist/node. */
export const buildServer = () =>
  whenStale(
    {
      label: 'Building the server',
      inputs: ['lib', 'components/image', 'package.json', 'scripts/lib/buildServer.mjs'],
      stamp: 'dist/node/.stamp',
    },
    async () => {
      const { build } = await import('esbuild');
      const workers = sourceFiles('lib').filter((file) => file.endsWith('.worker.ts'));
      rmSync(path.join(root, 'dist/node'), { recursive: true, force: true });
      await build({
        absWorkingDir: root,
        entryPoints: [
          ...sourceFiles('lib/cli/main.ts').map((file) => ({ in: file, out: 'cli' })),
          ...['lib/entries/server.ts', 'lib/entries/runtime.ts', 'lib/entries/nextConfig.ts', ...workers].map(
            (file) => ({
              in: file,
              out: path.basename(file, '.ts'),
            }),
          ),
        ],
        outdir: 'dist/node',
        bundle: true,
        splitting: true,
        format: 'esm',
        platform: 'node',
        target: 'node20.19',
        packages: 'external',
        logLevel: 'warning',
      });
    },
  );
