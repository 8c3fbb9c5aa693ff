import { IS_LITTLE_ENDIAN, withSpareRoom } from './buffers.js';
import { compiledKernels } from './compiled-kernels.js';
import * as plainKernels from './kernels/index.js';

export type Kernels = typeof plainKernels;
type Kernel = (...args: unknown[]) => unknown;

const PAGE_CELLS = 2 ** 14;
const MAX_PAGES = 2 ** 16;

let module: WebAssembly.Module | undefined;

/**
 * The memory of one build, and the kernels that work on it. A call runs as WebAssembly if all its
 * arrays lie in that memory, and otherwise as JavaScript. So the 4 GiB of a module are no limit,
 * and neither are `bigint` counts, or a page that forbids WebAssembly.
 */
export class Heap {
  readonly kernels: Kernels = plainKernels;
  private free: Int32Array = new Int32Array(0);

  /** For arrays of about this many cells in all, or with 0 for JavaScript alone. */
  constructor(cells: number) {
    if (cells === 0 || !IS_LITTLE_ENDIAN) return;
    const pages = Math.min(Math.ceil(cells / PAGE_CELLS), MAX_PAGES);
    const linked = instantiate(pages);
    if (!linked) return;
    this.free = new Int32Array(linked.buffer);
    const entries = Object.entries(plainKernels).map(([name, plain]) => [
      name,
      either(linked.exports[name] as Kernel, plain as Kernel, linked.buffer),
    ]);
    this.kernels = Object.fromEntries(entries) as Kernels;
  }

  /** Zeros, which cost nothing until they are touched. They start at a multiple of 8 bytes. */
  reserve(cells: number): Int32Array {
    const { free } = this;
    if (cells > free.length) return new Int32Array(cells);
    this.free = free.subarray(cells + (cells % 2));
    return free.subarray(0, cells);
  }

  /** The array itself if it has that many cells, and otherwise a longer copy. */
  grown(array: Int32Array, cells: number): Int32Array {
    if (cells <= array.length) return array;
    // The old copy is never given back, so copies are few.
    const longer = this.reserve(cells < 2 ** 24 ? 8 * cells : withSpareRoom(cells));
    longer.set(array);
    return longer;
  }
}

function instantiate(
  pages: number,
): { buffer: ArrayBuffer; exports: WebAssembly.Exports } | undefined {
  try {
    module ??= new WebAssembly.Module(
      Uint8Array.from(atob(compiledKernels), (byte) => byte.charCodeAt(0)),
    );
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const { exports } = new WebAssembly.Instance(module, { env: { memory } });
    return { buffer: memory.buffer, exports };
  } catch {
    // There is no WebAssembly here, or no address space for it.
    return undefined;
  }
}

function either(compiled: Kernel, plain: Kernel, memory: ArrayBuffer): Kernel {
  return (...args) => {
    const words = args.map((arg) => {
      if (typeof arg === 'number') return arg;
      return ArrayBuffer.isView(arg) && arg.buffer === memory ? arg.byteOffset : undefined;
    });
    return words.includes(undefined) ? plain(...args) : compiled(...words);
  };
}
