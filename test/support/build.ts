import { execSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

export default function setUp() {
  // The command-line tests run dist/, so it must match src/.
  execSync('npm run --silent build', { stdio: 'inherit' });

  // A run starts Python many times, and a version manager's shim or site packages would cost most of it.
  const python = spawnSync('python3', ['-c', 'import sys; print(sys.executable, end="")']);
  if (python.status !== 0) return undefined;
  const bin = mkdtempSync(join(tmpdir(), 'lce-python-'));
  const launcher = `#!/bin/sh\nexec '${python.stdout}' -S "$@"\n`;
  writeFileSync(join(bin, 'python3'), launcher, { mode: 0o755 });
  process.env.PATH = bin + delimiter + process.env.PATH;
  return () => rmSync(bin, { recursive: true });
}
