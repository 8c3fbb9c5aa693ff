// Writes the table of collisions for the constants in src/generators/collisions/constants.ts.
// Run `npm run build` first. It takes about twenty minutes.
import { writeFileSync } from 'node:fs';
import { BASES, MODULI } from '../dist/generators/collisions/constants.js';
import { pack } from '../dist/generators/collisions/packing.js';
import { findCollision } from '../dist/generators/collisions/search.js';

const rows = BASES.map((base) =>
  MODULI.map((modulus) => pack(findCollision([{ base, modulus }], 1000))).join(' '),
);

writeFileSync(
  new URL('../src/generators/collisions/table.ts', import.meta.url),
  `// Written by scripts/renew-collisions.mjs.

/** A row for each of \`BASES\`, with a packed difference for each of \`MODULI\`. */
export const TABLE: string = \`${rows.join('\n')}\`;
`,
);
