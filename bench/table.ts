import type { Standing } from './race.js';

/** One row for each contender. With `each`, times are for one of that many operations. */
export function printStandings(title: string, standings: readonly Standing[], each = 1): void {
  console.log(`\n${title}`);
  standings.forEach(({ name, seconds, bytes, ratio: [least, median, most] }, at) => {
    const ratio = at === 0 ? '' : `${figure(median)}x (${figure(least)} to ${figure(most)})`;
    printRow(name, duration(seconds / each), bytes === undefined ? '' : size(bytes), ratio);
  });
}

export function printRow(name: string, time: string, memory: string, remark: string): void {
  console.log(
    `  ${name.padEnd(26)}${time.padStart(10)}${memory.padStart(10)}   ${remark}`.trimEnd(),
  );
}

export function figure(value: number): string {
  return value >= 100 ? value.toFixed(0) : value.toPrecision(value >= 1 ? 3 : 2);
}

export function duration(seconds: number): string {
  if (seconds >= 1) return `${figure(seconds)} s`;
  return seconds >= 1e-3 ? `${figure(seconds * 1e3)} ms` : `${figure(seconds * 1e6)} µs`;
}

export function size(bytes: number): string {
  return bytes >= 1e6 ? `${figure(bytes / 1e6)} MB` : `${figure(bytes / 1e3)} kB`;
}
