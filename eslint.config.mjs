import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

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
    files: ['**/*.ts'],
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
);
