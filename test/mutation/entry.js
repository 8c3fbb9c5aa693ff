// Stryker puts every mutant behind a switch, which makes the engine's loops eight times slower.
// So a mutant's run gets a copy of the suite in which all other switches are constants.
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { inject } from 'vitest';

let file = resolve('build/mutation/suite.js');
if (inject('mode') === 'mutant') {
  const active = inject('activeMutant');
  const code = readFileSync(file, 'utf8')
    .replace(/stryMutAct_[\w$]+\("(\d+)"\)/g, (call, id) => (id === active ? call : 'false'))
    .replace(/stryCov_[\w$]+\("[\d", ]+\)/g, '0');
  file = resolve(`build/mutation/mutant-${process.pid}.js`);
  writeFileSync(file, code);
}
await import(file);
