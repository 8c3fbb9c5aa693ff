import type { BoundCheck } from '../bounds/check.js';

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
}

export interface BoundFinding extends Omit<BoundCheck, 'bound'> {
  readonly check: BoundCheck['bound'];
}

export type Finding = FormFinding | TextFinding | BoundFinding;

/** The figures are absent for a malformed grammar, and z also when no bound was checked. */
export interface AuditResult {
  readonly version: 1;
  readonly ok: boolean;
  readonly length?: bigint;
  readonly rules?: number;
  readonly height?: number;
  readonly unusedRules?: number;
  readonly z?: number;
  /** If false, z is the size of some parse of the text, which loosens the limit on rules. */
  readonly zIsExact?: boolean;
  readonly checks: readonly Finding[];
}
