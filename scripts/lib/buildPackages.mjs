import { copyFileSync } from 'node:fs';
import path from 'node:path';
import { build } from './build.mjs';
import { buildEditor } from './buildEditor.mjs';
import { buildReact } from './buildReact.mjs';
import { buildTypes } from './buildTypes.mjs';
import { packPages } from './packPages.mjs';
import { root } from './run.mjs';
import { whenStale } from './stale.mjs';

const SITE_ENTRIES = ['react', 'image', 'url', 'next', 'elementModule', 'editor', 'picker'];

const buildEntries = (name, dist, entries) =>
  whenStale(
    {
      label: `Building the entries of ${name}`,
      inputs: ['components', 'lib', 'scripts/lib', 'tsconfig.json', 'tsconfig.types.json'],
      stamp: `${dist}/types/.stamp`,
    },
    async () => {
      await buildReact(`${dist}/react`);
      await buildEditor(`${dist}/react`);
      await buildTypes(entries, `${dist}/types`);
    },
  );

/** What each package needs before it is packed. Running the server from a checkout needs only `build`. */
export const PACKAGE_BUILDS = {
  async cropup() {
    await build();
    await buildEntries('cropup', 'dist', [...SITE_ENTRIES, 'server', 'handler', 'nextConfig']);
    packPages();
  },
  async 'cropup-react'() {
    await buildEntries('cropup-react', 'packages/cropup-react/dist', SITE_ENTRIES);
    copyFileSync(path.join(root, 'LICENSE'), path.join(root, 'packages/cropup-react/LICENSE'));
  },
};
