import { execSync, spawnSync } from 'node:child_process';
import { delimiter, dirname } from 'node:path';

export default function setUp() {
  // The command-line tests run dist/, so it must match src/.
  execSync('npm run --silent build', { stdio: 'inherit' });
  // A version manager's shim would cost more than each of a run's many starts of Python.
  const python = spawnSync('python3', ['-c', 'import sys; print(sys.executable)'], {
    encoding: 'utf8',
  });
  if (python.status === 0) process.env.PATH = dirname(python.stdout) + delimiter + process.env.PATH;
}
