// Bundles the suite with the sources that Stryker has instrumented, for runner.js.
import { relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseAst } from 'rolldown/parseAst';
import { suite } from './suite.js';

const LOOP = /^(For|ForIn|ForOf|While|DoWhile)Statement$/;

/** Every turn of every loop burns fuel, so a hang is found by counting and not by the clock. */
function withFuel(code) {
  const insertions = [];
  (function visit(node) {
    if (LOOP.test(node.type)) {
      insertions.push([node.body.start, '{ if (--$probe.fuel < 0) $probe.refuel(); ']);
      insertions.push([node.body.end, '}']);
    }
    for (const child of Object.values(node)) if (child && typeof child === 'object') visit(child);
  })(parseAst(code));
  insertions.sort(([one], [other]) => one - other);
  const parts = insertions.map(([at, text], k) => code.slice(insertions[k - 1]?.[0], at) + text);
  return parts.join('') + code.slice(insertions.at(-1)[0]);
}

const plugin = {
  name: 'mutation',
  resolveId(name) {
    if (name === 'suite') return name;
    const match = /^lce-recompression(\/\w+)?$/.exec(name);
    return match && resolve(`src${match[1] ?? ''}/index.ts`);
  },
  load(id) {
    if (id !== 'suite') return null;
    return Object.keys(suite)
      .map((file) => `import ${JSON.stringify(resolve(file))};`)
      .join('\n');
  },
  transform(code, id) {
    const file = relative('.', id).replaceAll('\\', '/');
    const placed = code.replaceAll('import.meta.url', JSON.stringify(pathToFileURL(id)));
    return file in suite ? `$probe.file = '${file}';\n${placed}` : placed;
  },
  renderChunk: withFuel,
};

export default {
  input: 'suite',
  platform: 'node',
  external: ['vitest', 'fast-check'],
  treeshake: false,
  plugins: [plugin],
  output: { file: 'build/mutation/suite.cjs', format: 'cjs' },
};
