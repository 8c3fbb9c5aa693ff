export default {
  mutate: ['src/optimized/**/*.ts', 'src/reference/**/*.ts'],
  buildCommand: 'rolldown --config test/mutation/rolldown.config.js',
  plugins: ['./test/mutation/runner.js'],
  testRunner: 'resident',
  // The runner finds hangs itself. This is for one outside any loop of ours.
  timeoutMS: 30_000,
  disableTypeChecks: false,
  ignorePatterns: ['/dist', '/build', '/reports'],
  reporters: ['clear-text', 'progress', 'html', 'json'],
  clearTextReporter: { reportMutants: false, reportTests: false },
  thresholds: { break: 90 },
};
