// Renews the family worst-case, the envelopes and the plot in docs/, after a change to what the
// engine builds or counts.
//
//     npm run envelopes -- [TRIES [SEED]]
import { execSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { boundNames } from '../dist/bounds/theorems.js';
import { ENVELOPE_SEEDS, seriesName } from '../dist/experiments/envelopes.js';
import { search, sweep } from '../dist/experiments/index.js';
import { familyNames } from '../dist/generators/families.js';
import { seededFinds } from '../dist/generators/families/worst-case.js';

const [tries = 20_000, seed = 1] = process.argv.slice(2).map(Number);
const MARGIN = 1.05;

const inputs = [...seededFinds().keys()];
for (const bound of tries > 0 ? boundNames : []) {
  const { finds } = await search({ bound, tries, seed });
  inputs.push(...finds.map(({ input }) => input));
  console.error(bound, ...finds.map(({ row }) => row.ratio.toFixed(3)));
}

// Old finds compete with new ones, and a find for one bound may be the best for another.
const named = inputs.map((input, at) => ({ name: String(at), input }));
const found = await sweep({ families: [], lengths: [], inputs: named });
const finds = found.bounds
  .filter(({ highest }) => highest > 0)
  .map((summary) => [seriesName(summary), spelled(inputs[summary.worst.family])]);
await writeTable(
  'generators/families/worst-case-finds.ts',
  'The best input known for each bound: a text, or the rules of an SLP, each a letter or LEFT+RIGHT.',
  'worstCaseFinds: Readonly<Record<string, string>>',
  finds,
);

const families = familyNames.filter((name) => name !== 'worst-case');
const swept = await sweep({ families, seeds: ENVELOPE_SEEDS });
const highest = new Map();
for (const summary of [...swept.bounds, ...found.bounds]) {
  if (summary.verdict === 'broken')
    throw new Error(`${seriesName(summary)} passes its proved line`);
  const envelope = Math.min(summary.proved, Number((MARGIN * summary.highest).toPrecision(3)));
  highest.set(seriesName(summary), Math.max(envelope, highest.get(seriesName(summary)) ?? 0));
}
await writeTable(
  'experiments/envelope-table.ts',
  "The engine's highest known ratios, plus 5%.",
  'envelopeTable: Readonly<Record<string, number>>',
  highest,
);

// A fresh build, because the plot shows the new envelope.
const plot = '--bounds rules --algorithms ttog --svg docs/rules.svg';
execSync(`npm run --silent build && node dist/cli/main.js bounds ${plot}`, { stdio: 'inherit' });

function spelled(input) {
  if (input.kind === 'text') return String.fromCharCode(...input.text);
  const spell = ({ symbol, left, right }) =>
    symbol === undefined ? `${left}+${right}` : String.fromCharCode(symbol);
  return [...input.grammar].map(spell).join(' ');
}

async function writeTable(path, comment, declaration, entries) {
  const file = new URL(`../src/${path}`, import.meta.url);
  const table = JSON.stringify(Object.fromEntries(entries), undefined, 1);
  const source = `// Written by \`npm run envelopes\`.\n\n/** ${comment} */\nexport const ${declaration} = ${table};`;
  writeFileSync(
    file,
    await format(source, { ...(await resolveConfig(file)), parser: 'typescript' }),
  );
}
