import path from 'node:path';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** lib/ in the order of the pipeline. Each may import only from those before it. */
const LAYERS = [
  'shared',
  'project',
  'parse',
  'graph',
  'compile',
  'optimize',
  'split',
  'rewrite',
  'dialects',
  'build',
  'setup',
  'broccoli',
  'hosts',
  'tools',
];
/** Only build.ts runs these. Everything else gets at them through it. */
const STEPS = ['compile/compile', 'optimize/optimize', 'split/split'];

const lib = path.join(import.meta.dirname, 'lib');
/** `lib/dialects/css/index.ts` → `dialects/css` */
const moduleAt = (location) =>
  path
    .relative(lib, location)
    .replaceAll(path.sep, '/')
    .replace(/(\/index)?\.ts$/, '');

/** Why one module of lib/ may not import another, if it may not. */
function objectionTo(from, to, isOnlyTypes) {
  const [[own, ownDialect], [other, dialect]] = [from.split('/'), to.split('/')];
  // Every step calls the `Dialect` interface, which is written in the types of every step.
  if (own === 'dialect' || other === 'dialect' || other === '..')
    return isOnlyTypes ? undefined : 'Only types may come from there';
  if (LAYERS.indexOf(other) > LAYERS.indexOf(own)) return `${own} comes before ${other}`;
  if (STEPS.includes(to) && own !== 'build') return 'Call it through build.ts';
  if (other !== 'dialects' || !dialect || from === 'dialects') return undefined;
  if (own === 'dialects')
    return [ownDialect, 'css'].includes(dialect) ? undefined : 'A dialect builds only on css/';
  // The analyzer has a function for blocks among its exports.
  return from === 'tools/analyzer' ? undefined : 'Only dialects/index.ts names a dialect';
}

const direction = {
  create: (context) => ({
    ':matches(ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration) > Literal.source'(
      node,
    ) {
      if (!node.value.startsWith('.')) return;
      const from = moduleAt(context.filename);
      const to = moduleAt(path.join(context.filename, '..', node.value));
      const { importKind, exportKind } = node.parent;
      const objection = objectionTo(from, to, (importKind ?? exportKind) === 'type');
      if (objection) context.report({ node, message: `${objection}. See eslint.config.mjs.` });
    },
  }),
};

export default defineConfig(
  { ignores: ['dist/', 'tmp/', '.cache/', 'blueprints/*/files/'] },
  js.configs.recommended,
  {
    files: ['**/*.js'],
    languageOptions: { sourceType: 'commonjs', globals: { ...globals.node, ...globals.browser } },
  },
  { files: ['node-tests/**/*.mjs'], languageOptions: { globals: globals.browser } },
  {
    files: ['tests/**/*.js'],
    ignores: ['tests/dummy/config/*.js'],
    languageOptions: { sourceType: 'module', parser: typescript.parser },
  },
  {
    files: ['**/*.{ts,mts}'],
    extends: [typescript.configs.strict],
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/consistent-type-imports': 'error',
      // These compile to CommonJS, where such a name would hide the module's own.
      'no-restricted-syntax': [
        'error',
        'VariableDeclarator > Identifier.id[name=exports], ObjectPattern > Property > Identifier.value[name=exports]',
      ],
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
  {
    files: ['lib/**/*.ts'],
    plugins: { house: { rules: { direction } } },
    rules: { 'house/direction': 'error' },
  },
);
