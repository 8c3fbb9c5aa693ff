import type { BoundCheck } from '../bounds/check.js';
import type { Inconsistency } from '../bounds/consistency.js';

export interface FormFinding {
  readonly check: 'form';
  readonly holds: boolean;
  /** The place and cause of the fault. */
  readonly message?: string;
}

export interface TextFinding {
  readonly check: 'text';
  readonly holds: boolean;
  readonly method: 'symbols' | 'fingerprints';
  readonly sourceLength: bigint;
  /** The first position that differs. A symbol is null where its text has ended. */
  readonly difference?: {
    readonly position: bigint;
    readonly expected: number | null;
    readonly actual: number | null;
  };
  /** In a parse, the phrase that spells that position, counted from 0. */
  readonly phrase?: number;
}

export interface BoundFinding extends Omit<BoundCheck, 'bound'> {
  readonly check: BoundCheck['bound'];
}

export interface ConsistencyFinding {
  readonly check: 'consistent';
  readonly holds: boolean;
  readonly cause?: Inconsistency;
}

export type Finding = FormFinding | TextFinding | BoundFinding | ConsistencyFinding;

/** The figures are absent for a malformed file, and z also when no bound was checked. */
export interface AuditResult {
  readonly version: 1;
  readonly ok: boolean;
  readonly length?: bigint;
  /** Of a parse, which has none of the figures below. */
  readonly phrases?: number;
  readonly rules?: number;
  readonly height?: number;
  readonly unusedRules?: number;
  readonly z?: number;
  /** If false, z is the size of some parse of the text, which loosens the limit on rules. */
  readonly zIsExact?: boolean;
  readonly checks: readonly Finding[];
  /** The checks that were asked for and could not be decided. */
  readonly notTested?: readonly Finding['check'][];
}
