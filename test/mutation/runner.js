// A Stryker test runner that stays alive between mutants, so that V8 keeps what it has compiled.
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { compiledKernelsModule } from '../../scripts/compile-kernels.mjs';
import { collect } from './collect.js';
import { meets } from './suite.js';

const BUNDLE = 'build/mutation/suite.cjs';
const COSTS = 'build/mutation/costs.json';
const SWITCH = /stryMutAct_[\w$]+\("(\d+)"\)/g;
const COUNTER = /stryCov_[\w$]+\(("[\d", ]+)\)/g;

/** Switches slow a loop down, so a copy of the bundle keeps those of only this many mutants. */
const BATCH = 128;
const MOST_MUTANTS = 2 ** 16;

/** A hang takes this many times a test's unmutated loop turns or CPU time, and the spare too. */
const HANG = { factor: 25, spareTurns: 1_000_000, spareMs: 2000 };
const UNLIMITED = { turns: Infinity, ms: Infinity };
const TANK = 1024;

const { WebAssembly } = globalThis;

function cpuMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** What the bundle sees of the runner: the active mutant, and the fuel that its loops burn. */
class Probe {
  file = '';
  active = -1;
  fuel = 0;

  start({ turns, ms }) {
    this.maxTurns = HANG.factor * turns + HANG.spareTurns;
    this.maxMs = HANG.factor * ms + HANG.spareMs;
    [this.turns, this.fuel, this.hang, this.started] = [0, TANK, '', cpuMs()];
  }

  refuel() {
    this.turns += TANK;
    if (this.turns > this.maxTurns) this.hang ||= `over ${this.maxTurns} turns of loops`;
    // The system call costs as much as a tank.
    if (this.turns % (16 * TANK) === 0 && cpuMs() - this.started > this.maxMs) {
      this.hang ||= `over ${Math.round(this.maxMs)} ms of CPU time`;
    }
    // After a hang too, so that a test's `finally` can put back the globals that it replaced.
    this.fuel = TANK;
    if (this.hang) throw new Error(this.hang);
  }
}

class Runner {
  probe = new Probe();
  /** For each test, the time that it has lately taken and the mutants that it has killed. */
  records = new Map();

  capabilities() {
    return { reloadEnvironment: true };
  }

  async init() {
    const kernels = (await compiledKernelsModule()).replace('export ', '');
    this.code = readFileSync(BUNDLE, 'utf8').replace(/^\w+ compiledKernels = .*$/m, kernels);
  }

  /** A new copy of the sources and tests, in which only these mutants can be switched on. */
  load(isLive, counter = () => '0') {
    const code = this.code
      .replace(SWITCH, (_, id) => (isLive(Number(id)) ? `($probe.active === ${id})` : 'false'))
      .replace(COUNTER, (_, ids) => counter(JSON.parse(`[${ids}]`)));
    this.probe.start({ turns: 1e6, ms: 1000 });
    return collect(code, resolve(BUNDLE), this.probe);
  }

  /** Returns why the test failed, if it did. */
  async run(test, mutant, cost) {
    // Stryker mutates the kernels as JavaScript, so only the heap's own tests get them compiled.
    globalThis.WebAssembly = test.file.endsWith('/heap.test.ts') ? WebAssembly : undefined;
    this.probe.active = mutant;
    this.probe.start(cost);
    let failure;
    try {
      await test.run();
    } catch (error) {
      failure = String(error).slice(0, 300);
    }
    this.probe.active = -1;
    globalThis.WebAssembly = WebAssembly;
    // A test that expects an error may have swallowed the one that ended a hang.
    return this.probe.hang || failure;
  }

  async dryRun() {
    const reached = (this.probe.reached = new Uint8Array(MOST_MUTANTS));
    const takeReached = () => {
      const hits = {};
      reached.forEach((hit, id) => hit && (hits[id] = 1));
      reached.fill(0);
      return hits;
    };
    const mark = (ids) => `(${ids.map((id) => `$probe.reached[${id}] = `).join('')}1)`;
    const all = this.load(() => false, mark);
    const mutantCoverage = { static: takeReached(), perTest: {} };
    const [tests, costs] = [[], []];
    for (const test of all) {
      const failureMessage = await this.run(test, -1, UNLIMITED);
      const { turns, started } = this.probe;
      const { id, name } = test;
      costs[id] = { turns, ms: cpuMs() - started };
      mutantCoverage.perTest[id] = takeReached();
      const status = failureMessage ? 1 : 0;
      tests.push({ id, name, status, failureMessage, timeSpentMs: costs[id].ms });
    }
    // Only one of Stryker's workers makes the dry run.
    writeFileSync(COSTS, JSON.stringify(costs));
    return { status: 'complete', tests, mutantCoverage };
  }

  async mutantRun(options) {
    this.costs ??= JSON.parse(readFileSync(COSTS, 'utf8'));
    const mutant = Number(options.activeMutant.id);
    const batch = Math.floor(mutant / BATCH);
    if (options.mutantActivation === 'static') return this.runFromLoad(mutant, options);
    for (const isRetry of [false, true]) {
      if (isRetry || batch !== this.batch) {
        this.tests = this.load((id) => Math.floor(id / BATCH) === batch);
        this.batch = batch;
      }
      const result = await this.judge(this.tests, mutant, options);
      if (result.status === 'survived') return result;
      // The control: a test that fails without the mutant too has met what an earlier one left.
      const [id] = result.killedBy;
      if (!(await this.run(this.tests[id], -1, this.costs[id]))) return result;
    }
    // Code that keeps a result between calls needs a copy of its own for the control.
    this.batch = undefined;
    return this.runFromLoad(mutant, options);
  }

  /** For a mutant that acts while modules load: it gets one new copy, and the control another. */
  async runFromLoad(mutant, options) {
    let tests;
    try {
      this.probe.active = mutant;
      tests = this.load((id) => id === mutant);
    } catch (error) {
      return { status: 'killed', killedBy: [], failureMessage: `on load: ${error}`, nrOfTests: 0 };
    } finally {
      this.probe.active = -1;
    }
    const result = await this.judge(tests, mutant, options);
    if (result.status === 'survived') return result;
    const [id] = result.killedBy;
    const failure = await this.run(this.load(() => false)[id], -1, this.costs[id]);
    // Then the process itself is spoilt, and Stryker tries again in a new one.
    if (failure) throw new Error(`${tests[id].name} fails without a mutant: ${failure}`);
    return result;
  }

  /** Runs the mutant's tests until one fails, those first that have lately killed most for their cost. */
  async judge(all, mutant, { testFilter, activeMutant }) {
    const recordOf = ({ id }) => this.records.get(id) ?? { ms: 0, kills: 0 };
    const price = (test) =>
      (recordOf(test).ms + this.costs[test.id].ms + 1) / (recordOf(test).kills + 0.3);
    const source = activeMutant.fileName.replaceAll('\\', '/').split('/src/').at(-1);
    const tests = (testFilter?.map((id) => all[id]) ?? all)
      .filter((test) => meets(test, source))
      .sort((one, other) => price(one) - price(other));
    for (const [at, test] of tests.entries()) {
      const failure = await this.run(test, mutant, this.costs[test.id]);
      const { ms, kills } = recordOf(test);
      this.records.set(test.id, {
        ms: 0.8 * ms + cpuMs() - this.probe.started,
        kills: 0.8 * kills + (failure ? 1 : 0),
      });
      if (!failure) continue;
      const found = { killedBy: [test.id], nrOfTests: at + 1 };
      if (this.probe.hang)
        return { status: 'timeout', reason: `${test.name}: ${failure}`, ...found };
      return { status: 'killed', failureMessage: failure, ...found };
    }
    return { status: 'survived', nrOfTests: tests.length };
  }
}

export const strykerPlugins = [{ kind: 'TestRunner', name: 'resident', injectableClass: Runner }];
