import { execSync } from 'node:child_process';

/** The command-line tests run dist/, so it must match src/. */
export default function build() {
  execSync('npm run --silent build', { stdio: 'inherit' });
}
