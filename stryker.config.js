export default {
  mutate: ['src/optimized/**/*.ts', 'src/reference/**/*.ts'],
  buildCommand: 'rolldown --config test/mutation/rolldown.config.js',
  testRunner: 'vitest',
  vitest: { configFile: 'test/mutation/vitest.config.js', related: false },
  // The first run is the only one with every switch in place, and is many times slower than the rest.
  dryRunTimeoutMinutes: 20,
  timeoutFactor: 0.2,
  timeoutMS: 15_000,
  disableTypeChecks: false,
  ignorePatterns: ['/dist', '/build', '/reports'],
  reporters: ['clear-text', 'progress', 'html', 'json'],
  clearTextReporter: { reportMutants: false, reportTests: false },
  thresholds: { break: 90 },
};
