import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/**
 * What each room of src/ may import besides itself. `lce-index` is the public class, and `engine`
 * puts that class behind the verifier's interface; both stand outside the rooms.
 */
const mayImport = {
  model: [],
  reference: ['model'],
  optimized: ['model'],
  generators: ['model'],
  formats: ['model'],
  bounds: ['model'],
  audit: ['model', 'reference', 'generators', 'formats', 'bounds'],
  verify: ['model', 'reference', 'generators', 'formats', 'bounds'],
  experiments: [
    'model',
    'reference',
    'optimized',
    'generators',
    'formats',
    'bounds',
    'verify',
    'lce-index',
    'engine',
  ],
  report: ['model', 'formats', 'bounds', 'audit', 'verify', 'experiments'],
};
const everyPart = [...Object.keys(mayImport), 'cli', 'lce-index', 'engine'];
const runInBrowser = ['model', 'reference', 'optimized', 'generators'];
const loadNoDependency = ['model', 'optimized'];

function roomRules([room, allowed]) {
  const barred = everyPart.filter((part) => part !== room && !allowed.includes(part));
  const patterns = [
    {
      regex: `^(\\.\\./)+((${barred.join('|')})(/|\\.js$)|index\\.js$)|^lce-recompression`,
      message: `src/${room} may import only: ${[room, ...allowed].join(', ')}.`,
    },
  ];
  const globals = ['console'];
  if (runInBrowser.includes(room)) {
    patterns.push({
      regex: `^(node:|(${builtinModules.join('|')})$)`,
      message: `src/${room} must run in a browser.`,
    });
    globals.push('process', 'Buffer', 'setImmediate', 'global');
  }
  if (loadNoDependency.includes(room)) {
    patterns.push({ regex: '^[^.]', message: 'The root import loads no dependency.' });
  }
  return {
    files: [`src/${room}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', ...globals],
      'no-restricted-properties': [
        'error',
        { object: 'Math', property: 'random', message: 'Randomness is seeded.' },
        ...['exit', 'stdout', 'stderr'].map((property) => ({
          object: 'process',
          property,
          message: 'Only src/cli prints or exits.',
        })),
      ],
    },
  };
}

export default defineConfig(
  { ignores: ['dist', 'build', 'reports', '.stryker-tmp'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ['**/*.{js,mjs}'],
    languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } },
  },
  {
    files: ['src/**'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      eqeqeq: 'error',
    },
  },
  Object.entries(mayImport).map(roomRules),
);
