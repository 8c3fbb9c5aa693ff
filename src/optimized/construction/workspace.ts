import type { LevelTrace } from '../../model/recompression.js';
import type { Tuning } from '../tuning.js';
import { Arena } from './arena.js';
import { Letters } from './letters.js';

export interface BuildSettings {
  readonly tuning: Tuning;
  readonly onLevel?: (trace: LevelTrace) => void;
}

/** What the levels of one build share. */
export class Workspace {
  readonly letters: Letters;
  readonly arena = new Arena();
  readonly tuning: Tuning;
  /** Of the current level. Each pass adds its length once, so counting costs nothing. */
  work = 0;
  longBlocks = 0;
  private readonly onLevel: BuildSettings['onLevel'];

  constructor(symbols: Uint32Array, { tuning, onLevel }: BuildSettings) {
    this.letters = new Letters(symbols);
    this.tuning = tuning;
    this.onLevel = onLevel;
  }

  get nextIsBComp(): boolean {
    return this.letters.levels % 2 === 0;
  }

  endLevel(trace: Omit<LevelTrace, 'level' | 'work' | 'longBlocks'>): void {
    const { work, longBlocks } = this;
    this.onLevel?.({ level: this.letters.levels - 1, ...trace, longBlocks, work });
    this.work = this.longBlocks = 0;
  }
}
