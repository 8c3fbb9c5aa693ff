import type { BoundsResult, Row } from '../../experiments/result.js';

const COLUMNS: readonly (keyof Row)[] = [
  'bound',
  'algorithm',
  'family',
  'seed',
  'length',
  'n',
  'z',
  'zFrom',
  'extracted',
  'measured',
  'scale',
  'ratio',
  'limit',
  'verdict',
];

/** One line a row, with its bound's constants and its family's fit. */
export function boundsCsv({ rows, bounds }: BoundsResult): string {
  const lines = rows.map((row) => {
    const { against, proved, envelope, families } = bounds.find(
      ({ bound, algorithm }) => bound === row.bound && algorithm === row.algorithm,
    )!;
    const { fitted, trend } = families.find(({ family }) => family === row.family)!;
    const summed = [against, proved, envelope, fitted, trend];
    return [...COLUMNS.map((column) => row[column]), ...summed, row.notExercised, row.delta];
  });
  const heading = [...COLUMNS, 'against', 'proved', 'envelope', 'fitted', 'trend'];
  return csv([[...heading, 'notExercised', 'delta'], ...lines]);
}

export function csv(lines: readonly (readonly (string | number | undefined)[])[]): string {
  return lines.map((line) => `${line.map(field).join(',')}\n`).join('');
}

function field(value: string | number | undefined): string {
  if (typeof value !== 'string') return String(value ?? '');
  // A spreadsheet would run a name that starts like a formula.
  const text = /^[=+\-@\t\r]/.test(value) ? `'${value}` : value;
  return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
