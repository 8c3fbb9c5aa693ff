// Building and loading, each run in a fresh process.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LceIndex } from 'lce-recompression';
import { writeInputFile } from 'lce-recompression/formats';
import { factorize, lz77ToSlp } from '../dist/optimized/index.js';
import { corpus, uniformBytes } from './corpus.js';
import { savedIndex, worker } from './outside.js';
import { race } from './race.js';
import { peersIn, type Setting, type TextFile } from './setting.js';
import { duration, figure, printRow, printStandings, size } from './table.js';
import { current } from './versions.js';

/** The reference keeps every level as plain arrays, so it gets only the start of a text. */
const REFERENCE_LENGTH = 200_000;

export function fromText({ name, path }: TextFile, setting: Setting): void {
  const contenders = [
    ...setting.versions.map((version) => worker(version, ['text', path])),
    ...peersIn('text', setting, { text: path }),
  ];
  printStandings(`${name}: build from text`, race(contenders, setting.rounds));
}

/** With all the tables that queries need. */
export function warm({ name, path }: TextFile, { rounds, versions }: Setting): void {
  const contenders = versions.map((version) => worker(version, ['warm-text', path]));
  printStandings(`${name}: build from text, and warm()`, race(contenders, rounds));
}

/** Takes FILE.slp or FILE.lz77 if that stands beside the text, and otherwise makes one. */
export async function fromCompressed(
  task: 'slp' | 'lz77',
  { name, path }: TextFile,
  setting: Setting,
): Promise<void> {
  let input = `${path}.${task}`;
  if (!existsSync(input)) {
    input = join(setting.scratch, `input.${task}`);
    const phrases = factorize(readFileSync(path));
    await writeInputFile(
      input,
      task === 'slp' ? { kind: 'slp', grammar: lz77ToSlp(phrases) } : { kind: 'lz77', phrases },
    );
  }
  const contenders = [
    ...setting.versions.map((version) => worker(version, ['grammar', input])),
    ...peersIn(task, setting, { text: path, [task]: input }),
  ];
  printStandings(`${name}: build from ${task.toUpperCase()}`, race(contenders, setting.rounds));
}

/** With a first query, for which the rules are unpacked. */
export function load({ name, path }: TextFile, { scratch, rounds, versions }: Setting): void {
  const bytes = readFileSync(savedIndex(current, path, scratch));
  const perRule = figure(bytes.length / LceIndex.load(bytes).rules);
  const contenders = [
    ...versions.map((version) => worker(version, ['load', savedIndex(version, path, scratch)])),
    worker(current, ['text', path], 'build from text'),
  ];
  printStandings(
    `${name}: load of ${size(bytes.length)}, ${perRule} bytes a rule`,
    race(contenders, rounds),
  );
}

export function besideReference({ name, path }: TextFile, { scratch, rounds }: Setting): void {
  const start = readFileSync(path).subarray(0, REFERENCE_LENGTH);
  const file = join(scratch, 'start');
  writeFileSync(file, start);
  printStandings(
    `${name}: build from the first ${start.length} symbols`,
    race(
      [worker(current, ['text', file]), worker(current, ['reference', file], 'reference')],
      rounds,
    ),
  );
}

/** At a tenth of the length, the length itself, and ten times it. */
export function growth({ length, scratch, rounds }: Setting): void {
  const factors = [1, 10, 100];
  for (const [name, make] of Object.entries(corpus)) {
    const works = factors.map(() => 0);
    const contenders = factors.map((factor, at) => {
      const text = make(factor * Math.ceil(length / 10));
      const file = join(scratch, `times-${factor}`);
      writeFileSync(file, text);
      LceIndex.fromText(text, { onLevel: ({ work }) => (works[at] += work) });
      return worker(current, ['text', file], `${text.length} symbols`);
    });
    console.log(`\n${name}: growth of the build`);
    race(contenders, rounds).forEach(({ name: row, seconds, bytes, ratio }, at) => {
      const grown = `time ${figure(ratio[1])}x, counted work ${figure(works[at] / works[0])}x`;
      printRow(row, duration(seconds), size(bytes!), at === 0 ? '' : grown);
    });
  }
}

/** Nothing repeats, so the tables by letter outgrow the cache. */
export function randomBytes({ randomLength, scratch, rounds, versions }: Setting): void {
  const contenders = [1, 10].flatMap((factor) => {
    const file = join(scratch, `random-${factor}`);
    writeFileSync(file, uniformBytes(factor * randomLength));
    const name = size(factor * randomLength);
    return versions.map((version) => worker(version, ['text', file], `${version.name}, ${name}`));
  });
  printStandings('random bytes: build from text', race(contenders, rounds));
}
