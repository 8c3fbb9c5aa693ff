// One timed job in a fresh process: `node worker.js ROOT JOB ARGUMENT...`, with the build in
// ROOT/dist. It prints a Sample as JSON.
import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { heldBytes } from './memory.js';
import type { Sample } from './race.js';

const [root, job, ...args] = process.argv.slice(2);
const part = <Module>(file: string): Promise<Module> =>
  import(pathToFileURL(`${root}/dist/${file}`).href) as Promise<Module>;
const { LceIndex } = await part<typeof import('lce-recompression')>('index.js');
type Index = ReturnType<typeof LceIndex.load>;

/** Passes over the queries before the timed ones, so that Node has compiled their code. */
const UNTIMED_PASSES = 3;
/** A pass takes milliseconds, so the median of several counts. */
const TIMED_PASSES = 5;

/** Each job reads its input, and then times its work. */
const jobs: Record<string, (...args: string[]) => Sample | Promise<Sample>> = {
  nothing: () => timed(() => undefined),
  text(path) {
    const text = readFileSync(path);
    return timed(() => LceIndex.fromText(text));
  },
  'warm-text'(path) {
    const text = readFileSync(path);
    return timed(() => LceIndex.fromText(text).warm());
  },
  async grammar(path) {
    const formats = await part<typeof import('lce-recompression/formats')>('formats/index.js');
    const input = await formats.readInputFile(path);
    if (input.kind === 'text') throw new Error(`${path} is neither a grammar nor a parse`);
    if (input.kind === 'slp') return timed(() => LceIndex.fromSlp(input.grammar));
    const { phrases } = input;
    return timed(() => LceIndex.fromLz77(phrases));
  },
  save: (path, saved) =>
    timed(() => writeFileSync(saved, LceIndex.fromText(readFileSync(path)).save())),
  load(path) {
    const bytes = readFileSync(path);
    return timed(() => LceIndex.load(bytes).lce(0, 1));
  },
  async reference(path) {
    const { ttog } = await part<typeof import('lce-recompression/reference')>('reference/index.js');
    const text = readFileSync(path);
    return timed(() => ttog(text));
  },
  lce: (saved, pairs) =>
    queried(saved, pairs, (index, is, js, answers) => {
      for (let at = 0; at < is.length; at++) answers[at] = index.lce(is[at], js[at]);
    }),
  batch: (saved, pairs) =>
    queried(saved, pairs, (index, is, js, answers) => index.lceBatch(is, js, answers)),
  extract(saved, pairs, length) {
    let checksum: number | undefined;
    const sample = queried(saved, pairs, (index, is) => {
      checksum ??= sum(is.map((start) => sum(index.extractSymbols(start, Number(length)))));
      for (const start of is) index.extract(start, Number(length));
    });
    return { ...sample, checksum };
  },
};

/** With the peak memory of the process. */
function timed(work: () => unknown): Sample {
  const start = performance.now();
  work();
  const seconds = (performance.now() - start) / 1000;
  return { seconds, bytes: 1024 * process.resourceUsage().maxRSS };
}

/** With the memory of the warm index. */
function queried(
  saved: string,
  pairsFile: string,
  ask: (index: Index, is: Float64Array, js: Float64Array, answers: Float64Array) => unknown,
): Sample {
  const pairs = new Float64Array(Uint8Array.from(readFileSync(pairsFile)).buffer);
  const [is, js] = [0, 1].map((side) => pairs.filter((_, at) => at % 2 === side));
  const answers = new Float64Array(is.length);
  const before = heldBytes();
  const index = warmIndex(saved);
  const bytes = heldBytes() - before;
  for (let pass = 0; pass < UNTIMED_PASSES; pass++) ask(index, is, js, answers);
  const pass = (): number => timed(() => ask(index, is, js, answers)).seconds;
  const passes = Array.from({ length: TIMED_PASSES }, pass).sort((one, other) => one - other);
  return { seconds: passes[TIMED_PASSES >> 1], bytes, checksum: sum(answers) };
}

/** A function of its own, so that the file's bytes are dead when it returns. */
function warmIndex(saved: string): Index {
  return LceIndex.load(readFileSync(saved)).warm();
}

function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let at = 0; at < values.length; at++) total += values[at];
  return total;
}

console.log(JSON.stringify(await jobs[job](...args)));
