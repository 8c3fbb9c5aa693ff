import type { Algorithm } from '../model/recompression.js';
import { type Constructions, paperConstructions } from './constructions.js';
import { buildCounts, type Counts, grammarCounts, parseCounts, workOf } from './engine-counts.js';
import { once } from './once.js';
import type { Build, Findings, Measurement, Recompressor, Scope } from './recompressor.js';
import type { Specimen } from './specimen.js';

/** The built-in engine, which shows its work. Tests put wrong constructions in its place. */
export class EngineRecompressor implements Recompressor {
  readonly name = 'the built-in engine';
  readonly hasEnvelopes = true;
  readonly untested = new Set<string>();

  constructor(
    private readonly scope: Scope,
    private readonly constructions: Constructions = paperConstructions,
  ) {}

  takes(): boolean {
    return true;
  }

  close(): void {}

  study(specimen: Specimen): Findings {
    const measurements: Measurement[] = [];
    const take = (algorithm: Build, counts: Counts): void => {
      if (!this.scope.builds.includes(algorithm)) return;
      const judgedAs: Algorithm = algorithm === 'lz77' ? 'gtog' : algorithm;
      for (const bound of this.scope.bounds) {
        const found = counts[bound]?.() ?? [];
        for (const count of typeof found === 'number' ? [{ measured: found }] : found) {
          measurements.push({ bound, algorithm, judgedAs, ...count });
        }
      }
    };

    const { constructions } = this;
    const ttog = once(() => constructions.fromText(specimen.text().text));
    const [simttog, gtog] = (['simttog', 'gtog'] as const).map((algorithm) =>
      once(() => constructions.fromSlp(specimen.slp().grammar, algorithm)),
    );
    const { asText, compressed } = specimen.origin;
    if (asText) {
      take('ttog', { ...grammarCounts(ttog, specimen), 'ttog-work': () => workOf(ttog()) });
    }
    if (compressed) {
      // SimTtoG gives TtoG's very grammar, also where the text is out of reach.
      if (!asText) take('ttog', grammarCounts(simttog, specimen));
      take('simttog', buildCounts(simttog, 'simttog'));
      take('gtog', { ...grammarCounts(gtog, specimen), ...buildCounts(gtog, 'gtog') });
      take('lz77', parseCounts(constructions, specimen));
    }
    return { measurements, faults: [] };
  }
}
