import path from 'node:path';
import { run } from './npm';
import { writeFiles } from './programs';

/** Checks `code`, and the declarations that it imports, by default with the strictest module resolution. */
export async function typeCheck(folder, code, { withReact = true, resolution = {} } = {}) {
  const modules = path.resolve('node_modules');
  const compilerOptions = {
    module: 'nodenext',
    ...resolution,
    jsx: 'preserve',
    strict: true,
    noEmit: true,
    types: ['node'],
    typeRoots: [path.join(modules, '@types')],
    paths: withReact ? { react: [path.join(modules, '@types/react/index.d.ts')] } : {},
  };
  writeFiles(folder, {
    'typed/use.tsx': code,
    'typed/tsconfig.json': JSON.stringify({ compilerOptions }),
  });
  await run(folder, path.join(modules, '.bin/tsc'), ['--project', 'typed']);
}
