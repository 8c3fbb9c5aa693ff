// Compiles src/optimized/kernels to WebAssembly, for the build and for the tests.
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { fileURLToPath } from 'node:url';

const SCRIPT = fileURLToPath(import.meta.url);
const ROOT = fileURLToPath(new URL('..', import.meta.url));
const FOLDER = `${ROOT}/src/optimized/kernels`;
const CACHE = `${ROOT}/node_modules/.cache/kernels`;

const arrayOf = (name, value, cell, shift) => `
  @unmanaged class ${name} {
    @inline @operator("[]") get(at: i32): ${value} {
      return load<${cell}>(changetype<usize>(this) + (at << ${shift}));
    }
    @inline @operator("[]=") set(at: i32, value: ${value}): void {
      store<${cell}>(changetype<usize>(this) + (at << ${shift}), value);
    }
  }`;

/** What types.ts means in WebAssembly. */
const TYPES = `
  type Int = i32;
  type Count = f64;
  const READ_AHEAD = 64;
  ${arrayOf('Bytes', 'i32', 'u8', 0)}
  ${arrayOf('Ints', 'i32', 'i32', 2)}
  ${arrayOf('Counts', 'f64', 'f64', 3)}
  @inline function countOf(value: Int, like: Count): Count { return <f64>value; }
  @inline function intOf(count: Count): Int { return <i32>count; }
  @inline function multiply(one: Int, other: Int): Int { return one * other; }
  @inline function readFour(bytes: Bytes, at: Int): Int {
    return load<i32>(changetype<usize>(bytes) + at);
  }
  @inline function pick(condition: bool, ifTrue: Int, ifFalse: Int): Int {
    return select<i32>(ifTrue, ifFalse, condition);
  }
  @inline function larger(one: Int, other: Int): Int { return max<i32>(one, other); }
  @inline function lowestBit(word: Int): Int { return ctz<i32>(word); }
  @inline function countBits(word: Int): Int { return popcnt<i32>(word); }
  @inline function unequalSixteen(one: usize, other: usize, offset: usize): u64 {
    const bits = i8x16.bitmask(i8x16.ne(v128.load(one + offset), v128.load(other + offset)));
    return <u64>bits << <u64>offset;
  }
  // Most chunks take one step, so the end of the loop is seldom mispredicted.
  @inline function equalBytes(one: Bytes, at: Int, other: Bytes, from: Int, count: Int): bool {
    let a = changetype<usize>(one) + at;
    let b = changetype<usize>(other) + from;
    let equal = 64;
    for (; count > 0 && equal == 64; a += 64, b += 64, count -= equal) {
      equal = <i32>ctz<u64>(unequalSixteen(a, b, 0) | unequalSixteen(a, b, 16) |
        unequalSixteen(a, b, 32) | unequalSixteen(a, b, 48));
    }
    return count <= 0;
  }`;

/** The kernels import only each other, so they are joined into one file. Their helpers are inlined. */
function joinedSource() {
  const files = readdirSync(FOLDER).filter((file) => !['index.ts', 'types.ts'].includes(file));
  const sources = files.toSorted().map((file) => readFileSync(`${FOLDER}/${file}`, 'utf8'));
  return [TYPES, ...sources]
    .join('\n')
    .replace(/^import [^;]+;/gm, '')
    .replace(/^function /gm, '@inline $&');
}

async function compile(source) {
  const { compileString } = await import('assemblyscript/asc');
  // `debug` keeps the names, for profiles.
  const options = {
    optimizeLevel: 3,
    debug: true,
    enable: ['simd'],
    runtime: 'stub',
    importMemory: true,
    noExportMemory: true,
  };
  const { error, stderr, binary } = await compileString(source, options);
  if (error) throw new Error(`the kernels do not compile as AssemblyScript:\n${stderr}`);
  return binary;
}

/** The text of compiled-kernels.js. It is cached: the compiler takes seconds, and tests build often. */
export async function compiledKernelsModule() {
  const source = joinedSource();
  const tools = [SCRIPT, `${ROOT}/node_modules/assemblyscript/package.json`].map((file) =>
    readFileSync(file),
  );
  const cached = `${CACHE}/${createHash('sha256')
    .update([source, ...tools].join())
    .digest('hex')}.wasm`;
  if (!existsSync(cached)) {
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(`${cached}.${process.pid}`, await compile(source));
    renameSync(`${cached}.${process.pid}`, cached);
  }
  return `export const compiledKernels = '${readFileSync(cached, 'base64')}';\n`;
}

if (process.argv[1] && realpathSync(process.argv[1]) === SCRIPT) {
  writeFileSync(`${ROOT}/dist/optimized/compiled-kernels.js`, await compiledKernelsModule());
}
