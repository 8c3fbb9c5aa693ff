// The memory of `lce verify --time`, in each tenth of a soak.
//
//     npm run bench:soak -- [SECONDS] [FLAG...] [-- COMMAND...]
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { clearInterval, setInterval } from 'node:timers';
import { fileURLToPath } from 'node:url';

const PERIODS = 10;
const SAMPLE_MS = 500;

const main = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
const [seconds = '300', ...rest] = process.argv.slice(2);
const flags = ['--profile', 'quick', '--time', seconds, '--json', '-', ...rest];
const soak = spawn(process.execPath, [main, 'verify', ...flags], {
  stdio: ['ignore', 'pipe', 'inherit'],
});

const peaks = Array(PERIODS).fill(0);
const sampler = setInterval(() => {
  const kibibytes = Number(spawnSync('ps', ['-o', 'rss=', '-p', `${soak.pid}`]).stdout);
  const period = Math.min(PERIODS - 1, Math.floor((PERIODS * process.uptime()) / seconds));
  peaks[period] = Math.max(peaks[period], Math.round(kibibytes / 1024));
}, SAMPLE_MS);
const [report, [status]] = await Promise.all([text(soak.stdout), once(soak, 'close')]);
clearInterval(sampler);
if (status !== 0) throw new Error(`lce verify ${flags.join(' ')} ended with ${status}`);

console.log(`${JSON.parse(report).cases} cases in ${seconds} s`);
console.log(`peak resident MiB in each tenth: ${peaks.join(' ')}`);
