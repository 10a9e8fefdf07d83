import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { layers } from './layers.js';

/** The globals of one environment that the other lacks. */
const only = (/** @type {object} */ own, /** @type {object} */ other) =>
  Object.keys(own).filter((name) => !(name in other));
const NODE_ONLY = only(globals.node, globals.browser);
const BROWSER_ONLY = only(globals.browser, globals.node);

export default defineConfig(
  { ignores: ['dist', 'test-results', '**/*.generated.ts'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    plugins: { meniscus: { rules: { layers } } },
    languageOptions: { globals: globals.node },
    rules: {
      'meniscus/layers': 'error',
      eqeqeq: ['error', 'smart'],
      // A case from a stranger is data.
      'no-eval': 'error',
      'no-implied-eval': 'error',
      'no-new-func': 'error',
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({
          property,
          message: 'Text stays text.',
        })),
      ],
      'no-restricted-syntax': [
        'error',
        { selector: 'JSXAttribute[name.name="dangerouslySetInnerHTML"]', message: 'Text stays text.' },
      ],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: ['test/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  // AssemblyScript, where == is already strict.
  { files: ['solver/linalg/assembly/**'], rules: { eqeqeq: 'off' } },
  { files: ['solver/**'], rules: { 'no-restricted-globals': ['error', ...NODE_ONLY, ...BROWSER_ONLY] } },
  {
    files: ['electron/**'],
    ignores: ['electron/desktop/preload.ts'],
    rules: { 'no-restricted-globals': ['error', ...BROWSER_ONLY] },
  },
  {
    files: ['renderer/**'],
    plugins: { 'react-hooks': { rules: reactHooks.rules } },
    rules: {
      'no-restricted-globals': ['error', ...NODE_ONLY],
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
    },
  },
);
