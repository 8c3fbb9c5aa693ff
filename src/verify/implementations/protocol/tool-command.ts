import { existsSync, readdirSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { partPaths } from '../../../formats/names.js';
import { type FormatName, formatNamed } from '../../../formats/table.js';
import { InputError } from '../../../model/errors.js';

/** `{in:FORMAT}`, `{out:FORMAT}` or `{out:FORMAT:PATTERN}`, whose pattern may hold `{in}`. */
const PLACEHOLDER = /\{(in|out):([^:{}]*)(?::((?:\{in\}|[^{}])*))?\}/g;

export function namesFiles(words: readonly string[]): boolean {
  return words.some((word) => word.search(PLACEHOLDER) >= 0);
}

/** The command of a file-to-file tool: what it reads, what it writes, and where. */
export class ToolCommand {
  readonly reads: FormatName;
  readonly writes: FormatName;
  /** The name that the tool gives its output, if it chooses one itself. */
  readonly pattern?: string;
  private readonly words: readonly string[];

  constructor(words: readonly string[]) {
    const [input, output] = [placeholder(words, 'in'), placeholder(words, 'out')];
    if (input.pattern !== undefined) throw new InputError('{in:FORMAT} takes no pattern');
    if (output.pattern === '') throw new InputError('the pattern of {out:FORMAT:PATTERN} is empty');
    if (output.pattern?.includes('/')) {
      throw new InputError(
        'the pattern of {out:FORMAT:PATTERN} is a name in the scratch folder, without /',
      );
    }
    if (formatNamed(output.format).kind === 'text') {
      throw new InputError(
        `a tool must write a grammar or a parse, but ${output.format} holds a text`,
      );
    }
    this.reads = input.format;
    this.writes = output.format;
    this.pattern = output.pattern;
    this.words = words.map(anchored);
  }

  /** The words to run in `folder`. A pattern only says where to look, and is not passed on. */
  wordsFor(folder: string): string[] {
    const path = (_whole: string, side: string, _format: string, pattern?: string): string => {
      if (pattern !== undefined) return '';
      return join(folder, side === 'in' ? this.inputName : fileName('output', this.writes));
    };
    return this.words.flatMap((word) => {
      const filled = word.replace(PLACEHOLDER, path);
      return word && !filled ? [] : [filled];
    });
  }

  inputPaths(folder: string): string[] {
    return partPaths(join(folder, this.inputName), this.reads);
  }

  /** For each file in `folder` that may be the output, the paths of its parts. */
  findOutputs(folder: string): string[][] {
    const format = formatNamed(this.writes);
    const wanted = this.outputName.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*');
    const matches = (path: string): boolean => new RegExp(`^${wanted}$`).test(basename(path));
    const inputs = this.inputPaths(folder);
    const outputs = new Map<string, string[]>();
    for (const name of existsSync(folder) ? readdirSync(folder).sort() : []) {
      const path = join(folder, name);
      const part = format.parts.find((end) => name.endsWith(end));
      if (part === undefined || inputs.includes(path)) continue;
      const stem = path.slice(0, path.length - part.length);
      if (matches(path) || matches(stem)) outputs.set(stem, partPaths(stem, this.writes));
    }
    return [...outputs.values()];
  }

  /** The output's name, or a pattern for it in which `*` stands for anything. */
  get outputName(): string {
    if (this.pattern === undefined) return fileName('output', this.writes);
    return this.pattern.replace(/^(?=\.)|\{in\}/g, this.inputName);
  }

  private get inputName(): string {
    return fileName('input', this.reads);
  }
}

function placeholder(
  words: readonly string[],
  side: 'in' | 'out',
): { format: FormatName; pattern?: string } {
  const all = words.flatMap((word) => [...word.matchAll(PLACEHOLDER)]);
  const [first, ...others] = all.filter((match) => match[1] === side);
  if (!first) {
    const hint = side === 'out' ? ', or {out:FORMAT:PATTERN} if it names the file itself' : '';
    throw new InputError(`a file-to-file tool also needs {${side}:FORMAT}${hint}`);
  }
  const rival = others.find((other) => other[0] !== first[0]);
  if (rival) throw new InputError(`a tool cannot have both ${first[0]} and ${rival[0]}`);
  formatNamed(first[2]);
  return { format: first[2] as FormatName, pattern: first[3] };
}

/** With the format's extension, since many tools look at it. Several files share a bare stem. */
function fileName(stem: string, name: FormatName): string {
  const { parts, extensions } = formatNamed(name);
  return parts.length > 1 ? stem : stem + (extensions[0] ?? '');
}

/**
 * The tool runs in a scratch folder, so a word that names something in ours is made absolute. A
 * word without a dot or slash is left alone: `build` may be a subcommand.
 */
function anchored(word: string, position: number): string {
  if (position === 0) return basename(word) === word ? word : resolve(word);
  const [, flag = '', path] = /^(-[\w-]+=)?(.*)$/s.exec(word)!;
  return path !== '.' && /[./\\]/.test(path) && existsSync(path) ? flag + resolve(path) : word;
}
