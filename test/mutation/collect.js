// Runs the bundled test files outside vitest, whose workers take longer to start than most mutants
// take to die. `expect` and `vi` are vitest's own; only the registering of tests is stood in for.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { format } from 'node:util';
import { compileFunction } from 'node:vm';
import fc from 'fast-check';
import { chai, expect, vi } from 'vitest';
import { PROPERTY_RUNS } from './suite.js';

process.env.LCE_SEED = '1';
process.env.LCE_RUNS = `${PROPERTY_RUNS}`;

chai.Assertion.addMethod('toMatchFileSnapshot', function (file) {
  if (this._obj !== readFileSync(file, 'utf8')) throw new Error(`differs from ${file}`);
});

/** The test that is running, and how many snapshots it has compared. */
let current;
const snapshots = {};

function readSnapshots(file) {
  const exports = {};
  const code = readFileSync(join(dirname(file), '__snapshots__', `${basename(file)}.snap`), 'utf8');
  compileFunction(code, ['exports'])(exports);
  return exports;
}

// For strings only. The dry run fails on any other value.
chai.Assertion.addMethod('toMatchSnapshot', function () {
  const key = `${current.title} ${++current.compared}`;
  const pinned = (snapshots[current.file] ??= readSnapshots(current.file))[key];
  if (`"${this._obj}"` !== pinned?.trim()) throw new Error(`differs from the snapshot "${key}"`);
});

const brief = (value) => value?.name || String(value).slice(0, 60);

/** Gives `define` the `each` and `skipIf` of vitest's `test` and `describe`. */
function withVariants(define) {
  const each = (rows) => (name, body) =>
    rows.forEach((row) => {
      const args = rows.every(Array.isArray) ? row : [row];
      const shown = args.slice(0, name.match(/%\w/g)?.length ?? 0);
      define(format(name.replace(/%\w/g, '%s'), ...shown.map(brief)), () => body(...args));
    });
  return Object.assign(define, {
    each,
    skipIf: (skip) => (skip ? withVariants(() => {}) : define),
  });
}

/** Evaluates the bundle anew, and returns its tests. */
export function collect(code, filename, probe) {
  const [tests, titles, hooks] = [[], [], []];
  const describe = withVariants((title, body) => {
    titles.push(title);
    body();
    titles.pop();
  });
  const test = withVariants((ownTitle, body) => {
    const { file } = probe;
    const [id, title] = [`${tests.length}`, [...titles, ownTitle].join(' > ')];
    const run = async () => {
      current = { file, title, compared: 0 };
      try {
        await body();
      } finally {
        for (const hook of hooks) if (hook.file === file) await hook.body();
      }
    };
    tests.push({ id, name: `${file} > ${title} [${id}]`, file, run });
  });
  const afterEach = (body) => hooks.push({ file: probe.file, body });
  const modules = { vitest: { afterEach, describe, expect, test, vi }, 'fast-check': fc };
  const require = (name) => modules[name] ?? createRequire(filename)(name);
  compileFunction(code, ['require', '__filename', '$probe'], { filename })(
    require,
    filename,
    probe,
  );
  // Nobody reads a mutant's counterexample, so it is neither shrunk nor printed.
  fc.configureGlobal({ ...fc.readConfigureGlobal(), endOnFailure: true, reporter });
  return tests;
}

function reporter({ failed, errorInstance }) {
  if (failed) throw errorInstance ?? new Error('the property is false');
}
