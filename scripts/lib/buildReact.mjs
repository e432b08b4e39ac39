import { rmSync } from 'node:fs';
import path from 'node:path';
import { root } from './run.mjs';

// The fluid box must stay a file of its own, or its "use client" would be lost.
const clientBoundary = {
  name: 'client-boundary',
  setup: (build) =>
    build.onResolve({ filter: /\/FluidImage$/ }, () => ({ path: './fluid.js', external: true })),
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
      fluid: 'components/image/FluidImage.tsx',
    },
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    // This leaves `process.env.NODE_ENV` for the site to fill in.
    platform: 'neutral',
    target: 'es2022',
    packages: 'external',
    plugins: [clientBoundary],
    logLevel: 'warning',
  });
}
