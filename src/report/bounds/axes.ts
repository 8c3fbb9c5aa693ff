import { raised } from './words.js';

export interface Axis {
  readonly domain: readonly number[];
  readonly ticks: readonly number[];
  readonly text: (tick: number) => string;
}

/** The exponents that label an axis which spans texts and huge grammars alike. */
const WIDE_TICKS = [1, 2, 4, 6, 10, 15, 21, 32, 64, 128, 200, 400, 1000];

/** For values of lg N. It is logarithmic in those, so that N = 2^6 and N = 2^200 share it. */
export function lengthAxis(bits: readonly number[]): Axis {
  const [least, most] = extent(bits);
  const domain = [least / 1.06, most * 1.06];
  const candidates =
    most / least > 6 ? WIDE_TICKS : Array.from({ length: Math.ceil(domain[1]) }, (_, at) => at + 1);
  const leastStep = (domain[1] / domain[0]) ** (1 / 12);
  const ticks: number[] = [];
  for (const tick of within(domain, candidates)) {
    if (tick / (ticks.at(-1) ?? 0) > leastStep) ticks.push(tick);
  }
  return { domain, ticks, text: (tick) => raised(`2^${tick}`) };
}

/** A log axis with room for a label above the highest value. */
export function valueAxis(values: readonly number[]): Axis {
  const [least, most] = extent(values);
  const room = Math.max(most / least, 4) ** 0.09;
  const domain = [least / room, most * room];
  const decades = Math.log10(domain[1] / domain[0]);
  const steps = decades < 1.3 ? [1, 1.5, 2, 3, 5, 7] : decades < 3.5 ? [1, 2, 5] : [1];
  const ticks: number[] = [];
  const stride = Math.ceil(decades / 12);
  for (let power = Math.floor(Math.log10(domain[0])); 10 ** power < domain[1]; power += stride) {
    ticks.push(...steps.map((step) => Number(`${step}e${power}`)));
  }
  const text = (tick: number): string =>
    tick >= 1e-3 && tick < 1e5 ? String(tick) : tick.toExponential().replace('+', '');
  return { domain, ticks: within(domain, ticks), text };
}

function extent(values: readonly number[]): [least: number, most: number] {
  const sorted = values.toSorted((one, other) => one - other);
  return [sorted[0], sorted.at(-1)!];
}

function within([least, most]: readonly number[], values: readonly number[]): number[] {
  return values.filter((value) => value >= least && value <= most);
}
