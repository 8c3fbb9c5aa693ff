// Contenders that run in a process of their own: peers, gzip, and the engine.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Contender, Sample } from './race.js';
import type { Version } from './versions.js';

const WORKER = fileURLToPath(new URL('worker.js', import.meta.url));

/** A peer exits with this to stay out of a race, as a test does for Automake. */
const SKIPPED = 77;

/** GNU time reports any command's peak memory. Without it, only the engine's is known. */
const hasGnuTime = spawnSync('time', ['-f', '%M', 'true']).status === 0;

/**
 * A shell command, in which `{name}` stands for `files[name]`. If its last line is a JSON object
 * with `seconds`, that is its time; otherwise the whole run is.
 */
export function command(name: string, template: string, files: Record<string, string>): Contender {
  const keys = Object.keys(files);
  // The paths go in as the shell's arguments, so that none is read as code.
  const script = template.replace(/\{(\w+)\}/g, (whole, key: string) =>
    keys.includes(key) ? `"\${${keys.indexOf(key) + 1}}"` : whole,
  );
  return { name, run: () => runProcess(name, ['sh', '-c', script, name, ...Object.values(files)]) };
}

/** A job of worker.ts. Each run starts cold, as a user's does. */
export function worker(version: Version, job: string[], name = version.name): Contender {
  const words = [process.execPath, '--expose-gc', WORKER, version.root, ...job];
  return { name, run: () => runProcess(name, words) };
}

/** The file of a text's index, as that version saves it. */
export function savedIndex(version: Version, text: string, scratch: string): string {
  const key = createHash('sha256').update(`${version.root}\0${text}`).digest('hex');
  const saved = join(scratch, `${key}.lce`);
  if (!existsSync(saved)) worker(version, ['save', text, saved]).run();
  return saved;
}

function runProcess(name: string, words: string[]): Partial<Sample> | undefined {
  // Something small must stand between: a direct child's peak would start at this process's size.
  const between = hasGnuTime ? ['time', '-f', '%M'] : ['sh', '-c', '"$@"; exit', name];
  const [program, ...args] = [...between, ...words];
  const { status, stdout, stderr } = spawnSync(program, args, {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status === SKIPPED) return undefined;
  if (status !== 0) throw new Error(`${name} failed with status ${status}:\n${stderr}`);
  const report = lastLine(stdout);
  return {
    ...(hasGnuTime ? { bytes: 1024 * Number(lastLine(stderr)) } : {}),
    ...(report.startsWith('{') ? (JSON.parse(report) as Partial<Sample>) : {}),
  };
}

function lastLine(output: string): string {
  return output.trimEnd().split('\n').at(-1)!;
}
