// What a released program may rely on, one line a fact. Lines may be added, and never taken away.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { commands } from '../src/cli/commands.js';
import { formatNames } from '../src/formats/index.js';
import { families } from '../src/generators/index.js';
import { checkNames } from '../src/verify/index.js';
import { lce, root } from './support/cli.js';

const { exports: subpaths } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const typesOf = (file) => join(root, file.replace(/\.js$/, '.d.ts'));
/** The JSON reports that no subpath exports a type for. */
const REPORTS = {
  'dist/verify/gate/report.js': 'Report',
  'dist/audit/result.js': 'AuditResult',
};
/** Reachable, but documented as not stable. */
const UNSTABLE = ['Tuning', 'Session'];
/** Derived from a table, and so pinned by the fields of each of its members. */
const DERIVED = ['QueryData'];

/** Each export, and the declaration of it and of every type that it names. */
function libraryLines() {
  const modules = Object.entries(subpaths).filter(([, file]) => file.endsWith('.js'));
  const files = [...modules.map(([, file]) => file), ...Object.keys(REPORTS)];
  const program = ts.createProgram(files.map(typesOf), {
    module: ts.ModuleKind.NodeNext,
    types: [],
  });
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true });
  const exportsOf = (file) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(typesOf(file))));
  const lines = [];
  const seen = new Set();

  function add(owner, node) {
    const code = printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
    if (code.startsWith('private ')) return;
    lines.push(owner + code.replace(/^(export )?(declare )?/, '').replace(/\s+/g, ' '));
    (function follow(part) {
      const name =
        part.typeName ??
        part.exprName ??
        (ts.isExpressionWithTypeArguments(part) && part.expression);
      if (name) visit(checker.getSymbolAtLocation(name));
      ts.forEachChild(part, follow);
    })(node);
  }

  function visit(alias) {
    const symbol = alias?.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    if (!symbol || symbol.flags & ts.SymbolFlags.TypeParameter) return;
    if (seen.has(symbol) || UNSTABLE.includes(symbol.name)) return;
    seen.add(symbol);
    if (DERIVED.includes(symbol.name)) {
      for (const member of checker.getDeclaredTypeOfSymbol(symbol).types) {
        const fields = member
          .getProperties()
          .map((field) => `${field.name}: ${checker.typeToString(checker.getTypeOfSymbol(field))}`);
        lines.push(`${symbol.name}: ${fields.join('; ')}`);
      }
      return;
    }
    for (const node of symbol.declarations ?? []) {
      if (!node.getSourceFile().fileName.startsWith(join(root, 'dist'))) continue;
      if (!node.members) add('', node);
      for (const part of [...(node.heritageClauses ?? []), ...(node.members ?? [])]) {
        add(`${symbol.name}: `, part);
      }
    }
  }

  for (const [subpath, file] of modules) {
    for (const symbol of exportsOf(file)) {
      lines.push(`import ${subpath} ${symbol.name}`);
      visit(symbol);
    }
  }
  for (const [file, report] of Object.entries(REPORTS)) {
    const symbol = exportsOf(file).find(({ name }) => name === report);
    expect(symbol, `${report} in ${file}`).toBeDefined();
    visit(symbol);
  }
  return lines;
}

async function commandLines() {
  const lines = [];
  for (const [name, { load }] of Object.entries(commands)) {
    const command = new Command(name);
    (await load()).define(command, undefined);
    lines.push(`lce ${name} ${command.usage()}`);
    for (const { flags, argChoices = [''] } of command.options) {
      lines.push(...argChoices.map((choice) => `lce ${name} ${flags} ${choice}`.trimEnd()));
    }
  }
  return lines;
}

test('the public names, flags and report fields are the pinned ones', async () => {
  const stats = JSON.parse(lce(['stats', '-', '--z', '--json', '-'], { input: 'abab' }).stdout);
  const lines = [
    ...libraryLines(),
    ...(await commandLines()),
    ...Object.entries(stats).map(([field, value]) => `stats ${field}: ${typeof value}`),
    ...Object.keys(families).map((name) => `family ${name}`),
    ...formatNames.map((name) => `format ${name}`),
    ...checkNames.map((name) => `check ${name}`),
  ];
  await expect(`${[...new Set(lines)].sort().join('\n')}\n`).toMatchFileSnapshot(
    'fixtures/interface.txt',
  );
});
