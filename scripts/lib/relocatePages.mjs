import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from './run.mjs';
import { sourceFiles } from './stale.mjs';

const MANIFEST = '.next/required-server-files.json';
const NEUTRAL = '/cropup';
const escape = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** Next.js writes the folder that it built in into its output. A package should neither show nor need it. */
export function relocatePages(copy) {
  const folder = JSON.parse(readFileSync(path.join(root, copy, MANIFEST), 'utf8')).appDir;
  // Webpack fixes `import.meta.url` when it builds. The bundle's own place leads to the package just as well.
  const moduleUrl = new RegExp(`"${escape(pathToFileURL(folder).href)}/[^"]*"`, 'g');
  // The other paths are only names that must match each other. A folder such as /app also starts routes.
  const spellings =
    folder.split(path.sep).length > 2
      ? [(text) => JSON.stringify(text).slice(1, -1), encodeURIComponent]
      : [];

  const files = ['.next/server', '.next/static', MANIFEST].flatMap((entry) =>
    sourceFiles(path.join(copy, entry)),
  );
  for (const file of files.filter((each) => /\.(js|json)$/.test(each))) {
    const before = readFileSync(path.join(root, file), 'utf8');
    const after = spellings.reduce(
      (text, spell) => text.replaceAll(spell(folder), spell(NEUTRAL)),
      before.replace(moduleUrl, 'require("node:url").pathToFileURL(__filename).href'),
    );
    if (after !== before) writeFileSync(path.join(root, file), after);
  }
}
