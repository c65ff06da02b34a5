import path from 'node:path';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of lib/, from the bottom up. Each may import only from the rows above its own. */
const LAYERS = [
  ['support'],
  ['diagnostics'],
  ['css', 'project'],
  ['facts'],
  ['template', 'script', 'stylesheet', 'preprocess'],
  ['blocks'],
  ['jsx'],
  ['parse'],
  ['graph'],
  ['compile'],
  ['cascade'],
  ['optimize', 'rewrite'],
  ['pipeline'],
  ['analyzer', 'broccoli', 'report', 'verify'],
  ['cli', 'hosts'],
];

const lib = path.join(import.meta.dirname, 'lib');
const folderOf = (location) => path.relative(lib, location).split(path.sep)[0];
const layerOf = (folder) => LAYERS.findIndex((layer) => layer.includes(folder));

const direction = {
  create: (context) => ({
    ':matches(ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration) > Literal.source'(
      node,
    ) {
      if (!node.value.startsWith('.')) return;
      const from = folderOf(context.filename);
      const to = folderOf(path.join(context.filename, '..', node.value));
      if (from === to || (layerOf(to) >= 0 && layerOf(to) < layerOf(from))) return;
      context.report({
        node,
        message: `${from}/ may not import ${to}/. See LAYERS in eslint.config.mjs.`,
      });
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
