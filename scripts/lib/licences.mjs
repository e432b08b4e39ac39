import { readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { root } from './run.mjs';

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;

/** The licence of every package that went into a bundle, going by esbuild's metafile. */
export function licencesOf({ inputs }) {
  const folders = new Set(Object.keys(inputs).flatMap((file) => PACKAGE_FOLDER.exec(file)?.[0] ?? []));
  return [...folders]
    .sort()
    .map((name) => {
      const folder = path.resolve(root, name);
      const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
      if (!file) throw new Error(`${name} is bundled, but has no licence file to go with it.`);
      return `${name.split('node_modules/').at(-1)}\n\n${readFileSync(path.join(folder, file), 'utf8')}`;
    })
    .join('\n\n');
}
