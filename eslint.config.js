import js from '@eslint/js';
import prettier from 'eslint-config-prettier';
import vue from 'eslint-plugin-vue';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { rules } from './scripts/lint/layers.js';

const forbidImports = (...patterns) => ({
  '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
});
const electron = { regex: '^electron$', message: 'Only src/main/desktop and the preload import Electron.' };
const node = { regex: '^node:', message: 'This code also runs in the window.' };
const engine = { regex: '/main/', allowTypeImports: true, message: 'Reach the engine through its API.' };
const writesFaces = '/\\b(UPDATE|INTO|DELETE FROM) faces\\b/';

export default defineConfig(
  { ignores: ['out', 'dist', 'release', 'test-results', '**/.venv'] },
  js.configs.recommended,
  typescript.configs.strict,
  vue.configs['flat/recommended'],
  prettier,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: 'error',
      // A job without a result is a JobHandle<void>.
      '@typescript-eslint/no-invalid-void-type': 'off',
      // Numeric loops index typed arrays whose bounds the loop itself guarantees.
      '@typescript-eslint/no-non-null-assertion': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      'vue/no-v-html': 'error',
      'vue/require-default-prop': 'off',
    },
  },
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: typescript.parser } } },
  {
    files: ['src/**/*.ts', 'scripts/**/*.ts'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  {
    // A composable's or store's return type is the long list that it returns.
    files: ['src/renderer/**/*.ts'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'off' },
  },
  { files: ['src/main/**'], ignores: ['src/main/desktop/**'], rules: forbidImports(electron) },
  { files: ['src/**/*.{ts,vue}'], plugins: { layers: { rules } }, rules: { 'layers/acyclic': 'error' } },
  { files: ['src/{main,renderer}/**/*.{ts,vue}'], rules: { 'layers/downward': 'error' } },
  {
    files: ['src/main/**/*.ts'],
    ignores: ['src/main/project/{faces,migrations}/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: `Literal[value=${writesFaces}], TemplateElement[value.raw=${writesFaces}]`,
          message: 'Write to faces through the functions in project/faces.',
        },
      ],
    },
  },
  { files: ['src/shared/**', 'src/renderer/**'], rules: forbidImports(electron, node, engine) },
);
