import { decideConsistency } from '../../bounds/consistency.js';
import { describeInconsistency } from '../../bounds/consistency-words.js';
import { wrong } from '../operations/mismatch.js';
import { Skip } from '../operations/operation.js';
import { grammarProperty } from './property.js';

export const consistent = grammarProperty(
  {
    name: 'consistent',
    summary: 'the grammar is a recompression, with whatever partitions',
    needs: ['grammar', 'claim=consistent'],
    runsWith: 'grammar',
  },
  ({ grammar }) => {
    const result = decideConsistency(grammar);
    if (result.verdict === 'undecided') {
      throw new Skip({
        what: 'claim=consistent on some grammars',
        why: 'they are too high, and their texts too long',
      });
    }
    if (result.verdict !== 'inconsistent') return [];
    const [headline, ...places] = describeInconsistency(result.cause);
    return [
      wrong(
        `the grammar is no recompression: ${headline}`,
        'equal letters parsed alike',
        places.join('\n') || undefined,
      ),
    ];
  },
);
