import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { importsPointDown } from './scripts/lib/layers.mjs';

const tests = ['**/*.test.{ts,tsx}'];
const forbidImports = (group, message) => ({
  'no-restricted-imports': ['error', { patterns: [{ group, message }] }],
});

export default defineConfig(
  globalIgnores(['**/.next', '**/dist', 'data', 'lib/**/generated', '**/next-env.d.ts', 'test-results']),
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['{app,components}/**/*.{ts,tsx}'], extends: [reactHooks.configs.flat.recommended] },
  {
    files: ['{app,components,lib}/**/*.{ts,tsx}'],
    ignores: tests,
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/await-thenable': 'error',
    },
  },
  {
    files: ['lib/**/*.ts'],
    ignores: tests,
    plugins: { cropup: { rules: { 'imports-point-down': importsPointDown } } },
    rules: { 'cropup/imports-point-down': 'error' },
  },
  {
    files: ['lib/**/*.ts'],
    ignores: [...tests, 'lib/settings/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        { object: 'process', property: 'env', message: 'Settings are read in lib/settings.' },
      ],
    },
  },
  {
    files: ['{app,components,lib}/**/*.{ts,tsx}'],
    ignores: [...tests, 'lib/render/**'],
    rules: forbidImports(['sharp'], 'Pixels are handled in lib/render.'),
  },
  {
    files: ['lib/crop/**/*.ts'],
    ignores: tests,
    rules: forbidImports(['node:*', 'react', 'sharp', '../*'], 'lib/crop also runs in browsers.'),
  },
);
