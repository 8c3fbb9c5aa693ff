// bundle.js joins this file with all that it uses.
import { query } from './commands/query.js';

export function runPlainQuery([path, ...positions]: string[]): Promise<void> {
  const [i, j] = positions.map(BigInt);
  return query(path, i, j, {});
}
