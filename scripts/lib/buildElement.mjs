import { root } from './run.mjs';
import { whenStale } from './stale.mjs';

/** Bundles the scripts that the server offers as /api/element.js and /api/picker.js. */
export const buildElement = () =>
  whenStale(
    {
      label: 'Building the scripts for sites',
      inputs: [
        'components/element',
        'components/image',
        'components/picker',
        'lib/crop',
        'lib/entries/element.ts',
        'lib/entries/elementModule.ts',
        'lib/entries/pickerScript.ts',
        'scripts/lib/buildElement.mjs',
      ],
      stamp: 'dist/element/.stamp',
    },
    async () => {
      const { build } = await import('esbuild');
      await build({
        absWorkingDir: root,
        entryPoints: { element: 'lib/entries/element.ts', picker: 'lib/entries/pickerScript.ts' },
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
