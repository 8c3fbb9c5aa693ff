import { mix } from '../kernels/chunks.js';

/** A span of one level is this many spans of the level below: 16. */
const FAN_BITS = 4;
const FAN = 1 << FAN_BITS;

/** A span that is not found within this many slots keeps a name of its own. */
const MAX_PROBES = 8;

/**
 * Names for the spans of 1, 16, 256, ... items from each item of a row, by which two equal stretches
 * are skipped in few steps. A span's name is the first item of an equal span. A hash only suggests
 * that one, and the parts are compared, so equal names are certain and unequal ones say nothing.
 */
export class SpanNames {
  private readonly levels: number;
  /** Those of item k start at `k * levels`. One more item ends the row, and equals no other. */
  private readonly names: Int32Array;

  /** Item k is `(keys[2k], keys[2k + 1])`. */
  constructor(keys: Int32Array) {
    const count = keys.length / 2;
    const levels = (this.levels = Math.max(1, Math.ceil(Math.log2(count) / FAN_BITS)));
    const names = (this.names = new Int32Array((count + 1) * levels));
    for (let cell = 0; cell < names.length; cell++) names[cell] = cell / levels;
    const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * count)));
    this.nameLevel(0, count, slots, { cells: keys, stride: 2, gap: 1, parts: 2 });
    for (let level = 1, span = 1; level < levels; level++, span *= FAN) {
      const below = {
        cells: names.subarray(level - 1),
        stride: levels,
        gap: span * levels,
        parts: FAN,
      };
      this.nameLevel(level, count - span * FAN + 1, slots, below);
    }
  }

  /** How many items are known to be equal, from two different ones on. */
  commonItems(one: number, other: number): number {
    const { levels, names } = this;
    let common = 0;
    for (let level = levels - 1; level >= 0; level--) {
      for (let steps = 0; steps < FAN; steps++, common += 1 << (FAN_BITS * level)) {
        if (names[(one + common) * levels + level] !== names[(other + common) * levels + level])
          break;
      }
    }
    return common;
  }

  private nameLevel(level: number, spans: number, slots: Int32Array, keys: SpanKeys): void {
    slots.fill(-1);
    for (let span = 0; span < spans; span++) {
      const hash = hashOf(keys, span);
      for (let probe = 0; probe < MAX_PROBES; probe++) {
        const slot = (hash + probe) & (slots.length - 1);
        if (slots[slot] < 0) slots[slot] = span;
        else if (!areEqual(keys, span, slots[slot])) continue;
        this.names[span * this.levels + level] = slots[slot];
        break;
      }
    }
  }
}

/** Part p of span k is `cells[k * stride + p * gap]`. */
interface SpanKeys {
  readonly cells: Int32Array;
  readonly stride: number;
  readonly gap: number;
  readonly parts: number;
}

function hashOf({ cells, stride, gap, parts }: SpanKeys, span: number): number {
  let hash = 0;
  for (let part = 0; part < parts; part++) hash = mix(hash ^ cells[span * stride + part * gap]);
  return hash;
}

function areEqual({ cells, stride, gap, parts }: SpanKeys, one: number, other: number): boolean {
  for (let at = 0; at < parts * gap; at += gap) {
    if (cells[one * stride + at] !== cells[other * stride + at]) return false;
  }
  return true;
}
