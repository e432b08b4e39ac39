import { readFileSync, readdirSync } from 'node:fs';
import { Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import { expect, test } from 'vitest';
import { LAYERS, importsPointDown } from './layers.mjs';

const config = {
  files: ['**/*.ts'],
  languageOptions: { parser: tseslint.parser },
  plugins: { cropup: { rules: { importsPointDown } } },
  rules: { 'cropup/importsPointDown': 'error' },
};

test.each([
  ['lib/render/a.ts', "import { a } from '../store/a'; import './b'; import 'sharp';", 0],
  ['lib/entries/a.ts', "export * from '../../components/a';", 0],
  ['lib/render/levels/a.ts', "import type { A } from '../../library/a';", 1],
  ['lib/render/a.ts', "export { a } from '@/lib/http/a';", 1],
  ['lib/render/a.ts', "await import('../delivery/a');", 1],
  ['lib/render/a.ts', "type A = import('../delivery/a').A;", 1],
  ['lib/http/a.ts', "import '../../components/a';", 1],
  ['lib/loose.ts', '', 1],
])('%s with "%s" has %d faults', (file, code, count) => {
  expect(new Linter().verify(code, config, file).map(({ ruleId }) => ruleId)).toEqual(
    Array(count).fill('cropup/importsPointDown'),
  );
});

test('the diagram shows the layers in their order', () => {
  const shown = readFileSync('docs/architecture.md', 'utf8').match(/(?<=^[│ ]*lib\/)\w+/gm);
  expect(shown).toEqual(LAYERS);
  expect(readdirSync('lib')).toEqual(expect.arrayContaining(LAYERS));
});
