import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';
import noImportCycle from './scripts/no-import-cycle.js';

/**
 * What each folder of src/ may import besides itself. `lce-index` is the public class, and `engine`
 * puts that class behind the verifier's interface; both stand outside the folders.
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

const frontDoor = {
  regex: '^(\\.\\./)*(\\./)?verify/(?!index\\.js$)',
  message: 'Import the verifier from verify/index.js.',
};

function folderRules([folder, allowed]) {
  const barred = everyPart.filter((part) => part !== folder && !allowed.includes(part));
  const patterns = [
    {
      regex: `^(\\.\\./)+((${barred.join('|')})(/|\\.js$)|index\\.js$)|^lce-recompression`,
      message: `src/${folder} may import only: ${[folder, ...allowed].join(', ')}.`,
    },
  ];
  if (folder !== 'verify') patterns.push(frontDoor);
  const globals = ['console'];
  if (runInBrowser.includes(folder)) {
    patterns.push({
      regex: `^(node:|(${builtinModules.join('|')})$)`,
      message: `src/${folder} must run in a browser.`,
    });
    globals.push('process', 'Buffer', 'setImmediate', 'global');
  }
  if (loadNoDependency.includes(folder)) {
    patterns.push({ regex: '^[^.]', message: 'The root import loads no dependency.' });
  }
  return {
    files: [`src/${folder}/**`],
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
    plugins: { local: { rules: { 'no-import-cycle': noImportCycle } } },
    rules: {
      'local/no-import-cycle': 'error',
      'no-restricted-imports': ['error', { patterns: [frontDoor] }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      eqeqeq: 'error',
    },
  },
  Object.entries(mayImport).map(folderRules),
);
