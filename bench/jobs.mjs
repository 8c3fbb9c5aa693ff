// The speed-up of `lce verify --jobs`. It needs a quiet machine.
//
//     npm run bench:jobs -- [--jobs 2] [--rounds 3] [--profile deep] [-- COMMAND...]
import { deepStrictEqual } from 'node:assert';
import { spawnSync } from 'node:child_process';
import { availableParallelism, cpus, loadavg } from 'node:os';
import { performance } from 'node:perf_hooks';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const main = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
const { values, positionals: command } = parseArgs({
  allowPositionals: true,
  options: {
    jobs: { type: 'string', default: '2' },
    rounds: { type: 'string', default: '3' },
    profile: { type: 'string', default: 'deep' },
  },
});

/** One run, timed from outside so that start-up counts. */
function run(jobs) {
  const flags = ['--profile', values.profile, '--jobs', jobs, '--json', '-'];
  const tool = command.length > 0 ? ['--', ...command] : [];
  const started = performance.now();
  const { status, stdout } = spawnSync(process.execPath, [main, 'verify', ...flags, ...tool], {
    stdio: ['ignore', 'pipe', 'inherit'],
    maxBuffer: Infinity,
  });
  if (status !== 0) throw new Error(`lce verify ${flags.join(' ')} ended with ${status}`);
  const { cases, coverage, figures } = JSON.parse(stdout);
  return { seconds: (performance.now() - started) / 1000, work: { cases, coverage, figures } };
}

const machine = `${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}`;
console.log(`${machine}, load ${loadavg()[0].toFixed(1)}, profile ${values.profile}`);
const ratios = [];
for (let round = 1; round <= Number(values.rounds); round++) {
  const [alone, together] = [run('1'), run(values.jobs)];
  deepStrictEqual(together.work, alone.work, 'the two runs did different work');
  ratios.push(alone.seconds / together.seconds);
  console.log(
    `${alone.work.cases} cases: ${alone.seconds.toFixed(1)} s with 1 job, ` +
      `${together.seconds.toFixed(1)} s with ${values.jobs}: ${ratios.at(-1).toFixed(2)} times`,
  );
}
const median = ratios.toSorted((one, other) => one - other)[(ratios.length - 1) >> 1];
console.log(`median speed-up: ${median.toFixed(2)}`);
