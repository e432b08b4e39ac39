import path from 'node:path';
import { root } from './run.mjs';

/** The folders of lib, from the top down. docs/architecture.md says what each holds. */
export const LAYERS = [
  'cli',
  'entries',
  'nextjs',
  'http',
  'service',
  'staticSite',
  'transfer',
  'repository',
  'delivery',
  'access',
  'actions',
  'sources',
  'marks',
  'library',
  'jobs',
  'suggest',
  'metadata',
  'render',
  'store',
  'settings',
  'urls',
  'support',
  'crop',
];

const partsOf = (file) => path.relative(root, file).split(path.sep);

/** An ESLint rule. Unlike `no-restricted-imports` it resolves paths, and sees `import()` too. */
export const importsPointDown = {
  create(context) {
    const [, own] = partsOf(context.filename);
    if (!LAYERS.includes(own)) {
      const message = `lib/${own} is in none of the layers in scripts/lib/layers.mjs.`;
      return { Program: (node) => context.report({ node, message }) };
    }

    function check({ source: node }) {
      if (!/^(\.|@\/)/.test(node?.value ?? '')) return;
      const [top, layer] = partsOf(
        path.resolve(
          path.dirname(context.filename),
          node.value.replace(/^@/, () => root),
        ),
      );
      // The entries publish the component.
      const isAllowed =
        top === 'lib'
          ? LAYERS.indexOf(layer) >= LAYERS.indexOf(own)
          : own === 'entries' && top === 'components';
      if (!isAllowed)
        context.report({
          node,
          message: `lib/${own} may use only the folders below it, and ${top}/${layer} is not.`,
        });
    }
    return {
      'ImportDeclaration, ImportExpression, TSImportType, ExportAllDeclaration, ExportNamedDeclaration':
        check,
    };
  },
};
