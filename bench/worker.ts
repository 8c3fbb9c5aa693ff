// One timed job in a fresh process: `node worker.js JOB ARGUMENT`. It prints a Sample as JSON.
import { readFileSync } from 'node:fs';
import { LceIndex } from 'lce-recompression';

/** Each job reads its input, and returns the work that is timed. */
const jobs: Record<string, (path: string) => Promise<() => unknown> | (() => unknown)> = {
  nothing: () => () => undefined,
  text(path) {
    const text = readFileSync(path);
    return () => LceIndex.fromText(text);
  },
  async grammar(path) {
    const { readInputFile } = await import('lce-recompression/formats');
    const input = await readInputFile(path);
    if (input.kind === 'text') throw new Error(`${path} is neither a grammar nor a parse`);
    return () =>
      input.kind === 'slp' ? LceIndex.fromSlp(input.grammar) : LceIndex.fromLz77(input.phrases);
  },
  load(path) {
    const bytes = readFileSync(path);
    return () => LceIndex.load(bytes);
  },
  async reference(path) {
    const { ttog } = await import('lce-recompression/reference');
    const text = readFileSync(path);
    return () => ttog(text);
  },
  async 'suffix-array'(path) {
    const { SuffixArrayLce } = await import('./suffix-array-lce.js');
    const text = readFileSync(path);
    return () => new SuffixArrayLce(text);
  },
};

const work = await jobs[process.argv[2]](process.argv[3]);
const start = performance.now();
work();
const seconds = (performance.now() - start) / 1000;
console.log(JSON.stringify({ seconds, bytes: 1024 * process.resourceUsage().maxRSS }));
