import { rmSync } from 'node:fs';
import path from 'node:path';
import { root } from './run.mjs';

/** Leaves a module out of the bundle, to be imported as `path`. It is an entry of its own. */
export const keptApart = (filter, path) => ({
  name: `apart-${path}`,
  setup: (build) =>
    build.onResolve({ filter }, ({ kind }) =>
      kind === 'entry-point' ? undefined : { path, external: true },
    ),
});

/** The two ways to ask for a record. A package's manifest chooses between them, under the name in `imports`. */
export const ASK_ENTRIES = {
  ask: 'components/image/records/ask.ts',
  askCached: 'components/image/records/askCached.ts',
};

/** Bundles the component and the URL builder into `outdir`. The site's own bundler minifies them. */
export async function buildReact(outdir) {
  const { build } = await import('esbuild');
  rmSync(path.resolve(root, outdir), { recursive: true, force: true });
  await build({
    absWorkingDir: root,
    entryPoints: {
      react: 'lib/entries/react.ts',
      url: 'lib/entries/url.ts',
      next: 'lib/entries/next.ts',
      element: 'lib/entries/elementModule.ts',
      image: 'lib/entries/image.ts',
      serverImage: 'lib/entries/serverImage.ts',
      fluid: 'components/image/FluidImage.tsx',
      clientImage: 'components/nextImage/ClientImage.tsx',
      autoSizedImg: 'components/image/AutoSizedImg.tsx',
      ...ASK_ENTRIES,
    },
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    // This leaves `process.env.NODE_ENV` for the site to fill in.
    platform: 'neutral',
    target: 'es2022',
    packages: 'external',
    plugins: [
      // Or their "use client" would be lost.
      keptApart(/\/FluidImage$/, './fluid.js'),
      keptApart(/\/ClientImage$/, './clientImage.js'),
      keptApart(/\/AutoSizedImg$/, './autoSizedImg.js'),
      keptApart(/\/records\/ask$/, '#ask'),
    ],
    logLevel: 'warning',
  });
}
