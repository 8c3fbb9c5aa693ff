// Several inputs as one text, in which each file, or each of a file's own records, is a record.
import { existsSync } from 'node:fs';
import type { InputFile } from '../formats/files/input-file.js';
import type { LceIndex } from '../lce-index.js';
import { InputError } from '../model/errors.js';
import { GrammarBuilder, type Grammar } from '../model/grammar.js';
import { RecordsBuilder } from '../model/records.js';
import { copyText, type Text } from '../model/text.js';
import { isStandardInput } from './files-in-use.js';
import { openInput, symbolsWithProgress } from './input.js';
import { indexOf, indexOfChunks, indexOfFile, type IndexOptions } from './open-index.js';

/** Texts that follow one another are read as one stream, and nothing else is ever expanded. */
export async function indexOfCollection(
  paths: readonly string[],
  options: IndexOptions,
): Promise<LceIndex> {
  if (paths.filter(isStandardInput).length > 1) {
    throw new InputError('standard input can be only one of the inputs');
  }
  // A slip in the last name should not wait for all the others to be read.
  for (const path of paths) {
    if (!isStandardInput(path) && !existsSync(path)) await openInput(path, options);
  }

  const records = new RecordsBuilder();
  let length = 0n;
  let next = 0;
  let file: InputFile | undefined = await openInput(paths[0], options);
  const name = (): string => (isStandardInput(paths[next]) ? 'stdin' : paths[next]);
  const openNext = async (): Promise<InputFile | undefined> =>
    ++next < paths.length ? openInput(paths[next], options) : undefined;

  async function* texts(): AsyncGenerator<Text> {
    for (; file?.kind === 'text'; file = await openNext()) {
      const [start, earlier] = [length, records.size];
      const chunks = symbolsWithProgress(file, (header, at) =>
        records.addHeader(header, start + BigInt(at)),
      );
      for await (const chunk of chunks) {
        length += BigInt(chunk.length);
        // A small file would keep all of its reader's buffer alive.
        yield 2 * chunk.byteLength < chunk.buffer.byteLength ? copyText(chunk) : chunk;
      }
      if (records.size === earlier) records.addNamed(name(), start);
    }
  }

  const parts: LceIndex[] = [];
  while (file) {
    if (file.kind === 'text') {
      parts.push(await indexOfChunks(texts(), options));
      continue;
    }
    const part = await indexOfFile(file, { ...options, algorithm: undefined });
    if (part.records.size > 0) records.addAll(part.records, length);
    else records.addNamed(name(), length);
    length += part.bigLength;
    parts.push(part);
    file = await openNext();
  }
  const all = records.build(length);
  all.checkNamesDiffer();
  if (parts.length === 1) return parts[0].setRecords(all);
  const grammar = concatenation(parts.map((part) => part.grammar()));
  return indexOf({ kind: 'slp', grammar }, options.algorithm).setRecords(all);
}

/** Of recompressed grammars, which have no sequence. */
function concatenation(grammars: readonly Grammar[]): Grammar {
  const builder = new GrammarBuilder();
  const roots: number[] = [];
  for (const grammar of grammars) {
    const shift = builder.size;
    for (const rule of grammar) {
      if (rule.kind === 'pair') builder.pair(shift + rule.left, shift + rule.right);
      else if (rule.kind === 'run') builder.run(shift + rule.base, rule.count);
      else builder.add(rule);
    }
    if (grammar.size > 0) roots.push(builder.size - 1);
  }
  builder.sequence(roots);
  return builder.build();
}
