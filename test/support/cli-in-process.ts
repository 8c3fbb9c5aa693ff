import { Readable } from 'node:stream';
import { vi } from 'vitest';
import { exitWithError } from '../../src/cli/errors.js';
import { runProgram } from '../../src/cli/program.js';
import { root } from './cli.js';

/**
 * As `lce`, without the cost of starting Node. It borrows the streams and the folder of this
 * process, so calls must not overlap. Signals, pipes and the built files need `lce` itself.
 */
export async function runLce(args, { input = '', cwd = root } = {}) {
  const written = { stdout: [], stderr: [] };
  const spies = [
    vi.spyOn(process, 'stdin', 'get').mockReturnValue(Readable.from([Buffer.from(input)])),
    vi.spyOn(process, 'exit').mockImplementation((code) => (process.exitCode = code)),
    ...Object.entries(written).map(([stream, chunks]) =>
      vi.spyOn(process[stream], 'write').mockImplementation((chunk, done) => {
        chunks.push(Buffer.from(chunk));
        done?.();
        return true;
      }),
    ),
  ];
  const home = process.cwd();
  vi.stubEnv('NO_COLOR', '1');
  process.chdir(cwd);
  try {
    await runProgram(args).catch(exitWithError);
    const [bytes, stderr] = [written.stdout, written.stderr].map((all) => Buffer.concat(all));
    return { status: process.exitCode ?? 0, bytes, stdout: String(bytes), stderr: String(stderr) };
  } finally {
    process.exitCode = undefined;
    process.chdir(home);
    vi.unstubAllEnvs();
    for (const spy of spies) spy.mockRestore();
  }
}
