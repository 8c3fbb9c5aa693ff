import { InputError } from '../model/errors.js';
import type { NamedSweep } from './compare.js';
import type { Row } from './result.js';

type Check = (value: unknown) => boolean;

const isText: Check = (value) => typeof value === 'string';
const isCount: Check = (value) => Number.isFinite(value) && (value as number) >= 0;

/** The fields of a row that a comparison reads. */
const FIELDS: Partial<Record<keyof Row, Check>> = {
  bound: isText,
  algorithm: isText,
  family: isText,
  seed: (value) => value === undefined || Number.isFinite(value),
  length: (value) => isText(value) && /^([2-9]|[1-9]\d+)$/.test(value as string),
  z: (value) => value === undefined || isCount(value),
  measured: isCount,
  scale: (value) => isCount(value) && value !== 0,
  ratio: isCount,
};

/** Checks what `lce bounds --json` wrote, in this release or an earlier one. */
export function checkedSweep(saved: object): NamedSweep['result'] {
  const { implementation, rows } = saved as Record<string, unknown>;
  if (typeof implementation !== 'string' || !Array.isArray(rows)) {
    throw new InputError('it has no rows; a sweep is saved by lce bounds --json FILE');
  }
  for (const [at, row] of (rows as (Record<string, unknown> | null)[]).entries()) {
    const [field] = Object.entries(FIELDS).find(([name, isRight]) => !isRight(row?.[name])) ?? [];
    if (field) throw new InputError(`rows.${at}.${field} is missing or invalid`);
  }
  return { implementation, rows: rows as Row[] };
}
