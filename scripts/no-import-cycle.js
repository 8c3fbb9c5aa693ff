// An ESLint rule. The published ones pass over imports of types, which tie two files together all the same.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const importsByFile = new Map();

function importsOf(file, source = readFileSync(file, 'utf8')) {
  return ts.preProcessFile(source).importedFiles.flatMap(({ fileName, pos }) => {
    const target = resolve(dirname(file), fileName.replace(/\.js$/, '.ts'));
    return fileName.startsWith('.') && existsSync(target) ? { target, pos } : [];
  });
}

/** The files on a way from one file to another, if there is one. */
function pathBetween(file, goal, seen) {
  if (file === goal) return [goal];
  if (seen.has(file)) return undefined;
  seen.add(file);
  if (!importsByFile.has(file)) importsByFile.set(file, importsOf(file));
  for (const { target } of importsByFile.get(file)) {
    const rest = pathBetween(target, goal, seen);
    if (rest) return [file, ...rest];
  }
  return undefined;
}

export default {
  create: (context) => ({
    Program() {
      const { filename, sourceCode, cwd } = context;
      const seen = new Set();
      importsByFile.set(filename, importsOf(filename, sourceCode.text));
      for (const { target, pos } of importsByFile.get(filename)) {
        const circle = pathBetween(target, filename, seen)?.map((file) => relative(cwd, file));
        const loc = sourceCode.getLocFromIndex(pos);
        if (circle) context.report({ loc, message: `A circle of imports: ${circle.join(' -> ')}` });
      }
    },
  }),
};
