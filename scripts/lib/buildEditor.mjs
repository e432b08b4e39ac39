import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { licencesOf } from './licences.mjs';
import { root } from './run.mjs';

// esbuild names a class after its file alone, so a site's own Button.module.css could give the same names.
const ownClassNames = {
  name: 'own-class-names',
  setup(build) {
    build.onResolve({ filter: /\.module\.css$/ }, ({ path: given, resolveDir }) => ({
      path: path.join(
        path.relative(root, path.resolve(resolveDir, given, '..')),
        `cropup-${path.basename(given)}`,
      ),
      namespace: 'styles',
      pluginData: path.resolve(resolveDir, given),
    }));
    build.onLoad({ filter: /./, namespace: 'styles' }, ({ pluginData }) => ({
      contents: readFileSync(pluginData),
      loader: 'local-css',
    }));
  },
};

/** Bundles `<FocusEditor>` with its stylesheet, and the picker. They share no file with what a site's pages load. */
export async function buildEditor(outdir) {
  const { build } = await import('esbuild');
  const options = {
    absWorkingDir: root,
    outdir,
    bundle: true,
    // Or the comments that name each file could show where the checkout is.
    preserveSymlinks: true,
    format: 'esm',
    platform: 'neutral',
    target: 'es2022',
    // Not every site's bundler can read nested CSS.
    supported: { nesting: false },
    logLevel: 'warning',
  };
  await build({ ...options, entryPoints: ['lib/entries/picker.ts'] });
  const { metafile } = await build({
    ...options,
    entryPoints: ['lib/entries/editor.ts'],
    mainFields: ['module', 'main'],
    external: ['react'],
    banner: { js: "'use client';" },
    plugins: [ownClassNames],
    metafile: true,
  });
  writeFileSync(path.resolve(root, outdir, 'LICENSES.txt'), licencesOf(metafile));
}
