import { existsSync } from 'node:fs';
import path from 'node:path';
import { fontPaths, readSiteConfig } from '../settings/siteConfig';
import { installedWith } from '../support/installedWith';
import { packagePath } from '../support/packageRoot';

/** All that runs, but for dist/pages: the editor's pages are not mounted, and bring a second Next.js. */
const OWN_FOLDERS = ['bin', 'prisma', 'dist/node', 'dist/detector', 'dist/element', 'dist/react'];

/** What a handler has no use for: databases, buckets, accounts, metrics, imports and pages. */
const ONLY_FOR_SERVERS =
  /^(@aws-sdk\/|@fastify\/|@photostructure\/|@prisma\/)|^(better-auth|csv-parse|pg|prom-client|react|react-dom|next)$/;

/** The files that run, in packages that are mostly other builds, sources and spare fonts. */
const PARTS: Record<string, string[]> = {
  'libheif-js': ['wasm-bundle.js', 'libheif-wasm/libheif-bundle.js'],
  '@hyzyla/pdfium': ['dist/index.esm.js', 'dist/pdfium.wasm'],
  'dejavu-fonts-ttf': ['Sans', 'Sans-*', 'Serif', 'Serif-*', 'SansMono*'].map(
    (name) => `ttf/DejaVu${name}.ttf`,
  ),
  zod: ['**/*.js', '**/package.json'],
};

export const globOf = (file: string): string => path.relative('.', file).replaceAll(path.sep, '/');

const within = (folder: string, patterns = ['**/*']) =>
  patterns.map((pattern) => `${globOf(folder)}/${pattern}`);

/** Next.js copies only the files that it sees imported, and CropUp also has workers, migrations, fonts and native modules. */
export function filesOfServer(): string[] {
  const own = packagePath();
  // Next.js copies as much of itself as it needs.
  const others = installedWith(own, { except: /^next$/ }).filter((folder) => folder !== own);
  const folders = [...OWN_FOLDERS.map((name) => packagePath(name)), ...others];
  return [...folders.flatMap((folder) => within(folder)), ...within(own, ['package.json', 'LICENSE'])];
}

export function filesOfHandler(): string[] {
  const own = packagePath();
  const others = installedWith(own, { except: ONLY_FOR_SERVERS }).filter((folder) => folder !== own);
  return [
    ...within(own, ['package.json', 'LICENSE', 'bin/cropup.cjs', 'dist/node/*']),
    ...others.flatMap((folder) => {
      const parts = Object.entries(PARTS).find(([name]) =>
        globOf(folder).endsWith(`node_modules/${name}`),
      )?.[1];
      return within(folder, parts && [...parts, 'package.json', 'LICENSE*']);
    }),
  ];
}

/** With a folder, all that is in it. */
export const ifThere = (file: string, pattern = ''): string[] =>
  existsSync(file) ? [path.posix.join(globOf(file), pattern)] : [];

/** A cropup.config.json with the fonts that it names. */
export const filesOfConfig = (file: string): string[] =>
  existsSync(file) ? [file, ...Object.values(fontPaths(readSiteConfig(file)) ?? {})].map(globOf) : [];
