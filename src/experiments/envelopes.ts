// An envelope is a regression limit: the highest ratio known for the built-in engine, plus a margin.
import { envelopeTable } from './envelope-table.js';

/** Below this length a ratio is mostly rounding, and only the proved line applies. */
export const ENVELOPES_FROM = 64;

/** The envelopes cover the search's finds, and the default sweep with these seeds. */
export const ENVELOPE_SEEDS: readonly number[] = [1, 2, 3];

/** What a bound is called for one algorithm: in the table of envelopes, and as a search's find. */
export function seriesName({ bound, algorithm }: { bound: string; algorithm: string }): string {
  return bound.startsWith(`${algorithm}-`) ? bound : `${bound}-${algorithm}`;
}

export function envelopeOf(series: { bound: string; algorithm: string }): number | undefined {
  return envelopeTable[seriesName(series)];
}
