// Saved sweeps side by side, on the inputs that all of them measured.
import { type BoundName, boundNames, theorems } from '../bounds/theorems.js';
import { families, type FamilyName } from '../generators/families.js';
import { InputError } from '../model/errors.js';
import { groupBy } from './group-by.js';
import { type BoundsResult, isEstimate, type Row } from './result.js';

export interface NamedSweep {
  readonly name: string;
  readonly result: Pick<BoundsResult, 'implementation' | 'rows'>;
}

/** One input, with a figure for each sweep in order. */
export interface SharedInput extends Pick<Row, 'family' | 'seed' | 'length'> {
  readonly measured: readonly number[];
  readonly ratios: readonly number[];
}

export interface ComparedBound {
  readonly bound: string;
  readonly against: string;
  /** For each sweep: the algorithm whose rows these are, and the mean and highest of its ratios. */
  readonly sweeps: readonly { algorithm: string; mean: number; highest: number }[];
  readonly inputs: readonly SharedInput[];
}

export interface Comparison {
  readonly version: 1;
  readonly sweeps: readonly { name: string; implementation: string }[];
  readonly bounds: readonly ComparedBound[];
}

/** Another implementation's rows are named for its input. This is the engine's build from that. */
const COUNTERPARTS: Readonly<Record<string, string>> = { text: 'ttog', slp: 'gtog' };

export function compareSweeps(sweeps: readonly NamedSweep[]): Comparison {
  if (sweeps.length < 2) throw new InputError('a comparison needs two or more saved sweeps');
  const bounds = boundNames.flatMap((bound) =>
    matchAlgorithms(sweeps.map(({ result }) => result.rows.filter((row) => row.bound === bound)))
      .map((rowsBySweep) => compareRows(bound, rowsBySweep))
      .filter((compared) => compared !== undefined),
  );
  if (bounds.length === 0) {
    throw new InputError(
      'the sweeps share no input: measure the same bounds with the same families, sizes and seeds',
    );
  }
  const named = sweeps.map(({ name, result }) => ({ name, implementation: result.implementation }));
  return { version: 1, sweeps: named, bounds };
}

/** Like is set beside like. If they have no algorithm in common, each sweep's first one stands. */
function matchAlgorithms(rowsBySweep: readonly Row[][]): Row[][][] {
  const keyOf = ({ algorithm }: Row): string => COUNTERPARTS[algorithm] ?? algorithm;
  const groups = rowsBySweep.map((rows) => groupBy(rows, keyOf));
  if (groups.some(({ length }) => length === 0)) return [];
  const common = groups[0]
    .map(([first]) => groups.map((own) => own.find(([row]) => keyOf(row) === keyOf(first))))
    .filter((matched): matched is Row[][] => !matched.includes(undefined));
  return common.length > 0 ? common : [groups.map(([first]) => first)];
}

function compareRows(bound: BoundName, rowsBySweep: readonly Row[][]): ComparedBound | undefined {
  const byInput = rowsBySweep.map((rows) => new Map(rows.map((row) => [inputKey(row), row])));
  const inputs = [...byInput[0].keys()]
    .map((key) => byInput.map((rows) => rows.get(key)))
    .filter((rows): rows is Row[] => !rows.includes(undefined))
    .filter(isOneText)
    .map(sharedInput);
  if (inputs.length === 0) return undefined;
  const sweeps = rowsBySweep.map(([{ algorithm }], at) => ({
    algorithm,
    mean: inputs.reduce((sum, { ratios }) => sum + ratios[at], 0) / inputs.length,
    highest: inputs.reduce((most, { ratios }) => Math.max(most, ratios[at]), 0),
  }));
  return { bound, against: theorems[bound].against, sweeps, inputs };
}

function inputKey({ family, seed, length }: Row): string {
  const known = Object.hasOwn(families, family) ? families[family as FamilyName] : undefined;
  const ignoresSeed = known && !known.variesWith.includes('seed');
  return JSON.stringify([family, ignoresSeed ? null : seed, length]);
}

/** Two files may share a name and a length, but seldom z too. */
function isOneText(rows: readonly Row[]): boolean {
  return new Set(rows.filter((row) => !isEstimate(row)).map(({ z }) => z)).size <= 1;
}

function sharedInput(rows: readonly Row[]): SharedInput {
  const { bound, family, seed, length } = rows[0];
  // A sweep that only estimated z would look better than it is, so all divide by the best z.
  const { scale } = rows.reduce((one, other) => (other.z! < one.z! ? other : one));
  const ratios = rows.map((row) => (bound === 'rules' ? row.measured / scale : row.ratio));
  return { family, seed, length, measured: rows.map(({ measured }) => measured), ratios };
}
