import { type Command, Option } from 'commander';
import { joined } from '../formats/bytes.js';
import type { InputFile, ReadOptions } from '../formats/files/input-file.js';
import type { RecordListener } from '../formats/format.js';
import { LceIndex } from '../lce-index.js';
import type { Input } from '../model/input.js';
import { needMemory } from '../model/memory.js';
import { parseIn } from '../model/parse.js';
import type { Algorithm, LevelTrace } from '../model/recompression.js';
import { RecordsBuilder } from '../model/records.js';
import type { Text } from '../model/text.js';
import { slpOrText } from '../optimized/lz77/to-slp.js';
import { freeMemory } from './free-memory.js';
import { fromOption, openInput, symbolsWithProgress } from './input.js';
import { limitMemory, memoryLimitOption } from './memory-limit.js';
import { canShowProgress, showProgress } from './progress.js';

/** With this much memory any text can be built, however little it repeats. */
const AMPLE_BYTES_PER_SYMBOL = 64;
/** The symbols of a stream that are held, in the hope that it ends there. */
const HELD_BEFORE_STREAMING = 2 ** 25;

/** The tree and the tables of the queries, which are made only when they are first needed. */
const QUERY_BYTES_PER_RULE = 32;
const LOADED_BYTES_PER_BYTE = 6;

export interface IndexOptions extends ReadOptions {
  readonly algorithm?: Algorithm;
  readonly memoryLimit?: number;
}

/** The flags that give `IndexOptions`. */
export function addIndexOptions(command: Command): Command {
  const algorithmHelp = 'how to build (default: ttog for a text, gtog for a grammar or parse)';
  return command
    .addOption(fromOption())
    .addOption(new Option('--algorithm <name>', algorithmHelp).choices(['ttog', 'gtog', 'simttog']))
    .addOption(memoryLimitOption());
}

/** The index of an INPUT operand: loaded if it is a saved one, and otherwise built. */
export async function openIndex(path: string, options: IndexOptions): Promise<LceIndex> {
  const index = await indexOfFile(await openInput(path, options), options);
  needMemory(QUERY_BYTES_PER_RULE * index.rules, `queries on ${index.rules} rules`);
  return index;
}

export async function indexOfFile(file: InputFile, options: IndexOptions): Promise<LceIndex> {
  const { algorithm } = options;
  if (file.format === 'index') {
    const saved = await file.readWith((bytes) => {
      needMemory(LOADED_BYTES_PER_BYTE * bytes.length, 'its rules');
      return LceIndex.load(bytes);
    });
    if (algorithm === undefined || algorithm === saved.algorithm) return saved;
    return indexOf({ kind: 'slp', grammar: saved.grammar() }, algorithm).setRecords(saved.records);
  }
  if (file.kind !== 'text') return indexOf(await file.read(), algorithm);

  // A text is held to the limit by its distinct content, which leaves Node's own memory out.
  limitMemory(undefined);
  const records = new RecordsBuilder();
  const onRecord: RecordListener = (header, start) => records.addHeader(header, start);
  const { memoryLimit = freeMemory() } = options;
  const index =
    file.size !== undefined && file.size <= memoryLimit / AMPLE_BYTES_PER_SYMBOL
      ? indexOf(await file.read(onRecord), algorithm)
      : await indexOfChunks(symbolsWithProgress(file, onRecord), options);
  return index.setRecords(records.build(index.bigLength));
}

/** A text that surely fits is built from one array, which is quicker if it repeats little. */
export async function indexOfChunks(
  chunks: AsyncGenerator<Text>,
  options: IndexOptions,
): Promise<LceIndex> {
  const { algorithm, memoryLimit = freeMemory() } = options;
  const surelyFits = memoryLimit / AMPLE_BYTES_PER_SYMBOL;
  const held: Text[] = [];
  for (let count = 0; count <= Math.min(surelyFits, HELD_BEFORE_STREAMING);) {
    const next = await chunks.next();
    if (next.done) return indexOf({ kind: 'text', text: joined(held.splice(0)) }, algorithm);
    held.push(next.value);
    count += next.value.length;
  }
  async function* all(): AsyncGenerator<Text> {
    yield* held.splice(0);
    yield* chunks;
  }
  return LceIndex.fromChunks(all(), { algorithm, memoryLimit, onLevel: levelReporter() });
}

export function indexOf(input: Input, algorithm?: Algorithm): LceIndex {
  const options = { algorithm, onLevel: levelReporter() };
  if (input.kind === 'text') return LceIndex.fromText(input.text, options);
  if (input.kind === 'slp') return LceIndex.fromSlp(input.grammar, options);
  // As `fromLz77` does, but from the file's columns.
  return indexOf(slpOrText(parseIn(input)), algorithm ?? 'gtog');
}

/** The engine traces its levels only when asked, so it is not asked in vain. */
function levelReporter(): ((trace: LevelTrace) => void) | undefined {
  if (!canShowProgress()) return undefined;
  return ({ level, sizeAfter }) => showProgress(`building: level ${level + 1}, size ${sizeAfter}`);
}
