import { createRequire } from 'node:module';
import type * as V8 from 'node:v8';
import type * as Vm from 'node:vm';
import { Option } from 'commander';
import { LimitError } from '../model/errors.js';
import { type MemoryPlace, setMemoryCheck } from '../model/memory.js';
import { freeMemory } from './free-memory.js';
import { byteCount } from './numbers.js';

const MIB = 2 ** 20;
/** For what is taken unannounced: compiled code, buffers and garbage. */
const UNANNOUNCED_BYTES = 16 * MIB;
/** V8 counts its space for new objects into the heap's limit, and aborts short of the rest. */
const NEW_SPACE_BYTES = 48 * MIB;
const USABLE_SHARE_OF_HEAP = 0.8;

/** Few runs need these modules, and a check cannot wait for an import. */
const load = createRequire(import.meta.url);

export function memoryLimitOption(): Option {
  const help = 'refuse an input that needs more, such as 512M or 8G (default: the free memory)';
  return new Option('--memory-limit <size>', help).argParser(byteCount);
}

/** From now on, refuses whatever would take the whole process past the limit or the free memory. */
export function limitMemory(limit: number | undefined): void {
  const atStart = process.memoryUsage.rss();
  const shortage = (bytes: number, place: MemoryPlace): string | undefined => {
    const needed = process.memoryUsage.rss() + bytes;
    // Half of even a small limit is left for the input, whatever Node takes for itself.
    if (
      limit !== undefined &&
      needed > Math.max(limit - UNANNOUNCED_BYTES, atStart + UNANNOUNCED_BYTES + limit / 2)
    ) {
      return `that takes ${inMib(needed + UNANNOUNCED_BYTES)} or more, and the memory limit is ${inMib(limit)}`;
    }
    if (limit === undefined && bytes + UNANNOUNCED_BYTES > freeMemory()) {
      return `that takes ${inMib(bytes)} more, and ${inMib(freeMemory())} are free`;
    }
    return place === 'heap' ? heapShortage(bytes) : undefined;
  };
  setMemoryCheck((bytes, task, place) => {
    if (!shortage(bytes, place)) return;
    collectGarbage();
    const cause = shortage(bytes, place);
    if (cause) throw new LimitError(`there is not enough memory for ${task}: ${cause}`);
  });
}

function heapShortage(bytes: number): string | undefined {
  const heap = (load('node:v8') as typeof V8).getHeapStatistics();
  const usable = USABLE_SHARE_OF_HEAP * (heap.heap_size_limit - NEW_SPACE_BYTES);
  const needed = heap.used_heap_size + bytes;
  if (needed <= usable) return undefined;
  return `that takes ${inMib(needed)} of Node's heap; NODE_OPTIONS=--max-old-space-size=MIB makes it larger`;
}

/** Twice, since the second waits until the first has given back its arrays. */
function collectGarbage(): void {
  (load('node:v8') as typeof V8).setFlagsFromString('--expose-gc');
  (load('node:vm') as typeof Vm).runInNewContext('gc(); gc();');
}

function inMib(bytes: number): string {
  return `${Math.ceil(bytes / MIB).toLocaleString('en-US')} MiB`;
}
