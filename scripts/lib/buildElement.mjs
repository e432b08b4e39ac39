import { root } from './run.mjs';
import { whenStale } from './stale.mjs';

/** Bundles the script that the server offers as /api/element.js. */
export const buildElement = () =>
  whenStale(
    {
      label: 'Building the custom element',
      inputs: [
        'components/element',
        'components/image',
        'lib/crop',
        'lib/entries/element.ts',
        'lib/entries/elementModule.ts',
        'scripts/lib/buildElement.mjs',
      ],
      stamp: 'dist/element/.stamp',
    },
    async () => {
      const { build } = await import('esbuild');
      await build({
        absWorkingDir: root,
        entryPoints: ['lib/entries/element.ts'],
        outdir: 'dist/element',
        bundle: true,
        minify: true,
        format: 'esm',
        target: 'es2022',
        define: { 'process.env.NEXT_PUBLIC_CROPUP_URL': 'undefined' },
        logLevel: 'warning',
      });
    },
  );
