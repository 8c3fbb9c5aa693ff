import { unknownName } from '../model/errors.js';
import { balancedSlp } from './families/balanced-slp.js';
import { comb } from './families/comb.js';
import { deBruijn } from './families/de-bruijn.js';
import { doublingSlp } from './families/doubling-slp.js';
import { excerpts } from './families/excerpts.js';
import { fibonacci } from './families/fibonacci.js';
import { generalGrammar } from './families/general-grammar.js';
import { mutatedCopies } from './families/mutated-copies.js';
import { parse } from './families/parse.js';
import { periodDoubling } from './families/period-doubling.js';
import { periodic } from './families/periodic.js';
import { periodicDefects } from './families/periodic-defects.js';
import { randomSlp } from './families/random-slp.js';
import { runsOfRuns } from './families/runs-of-runs.js';
import { sharedRuns } from './families/shared-runs.js';
import { staggeredRuns } from './families/staggered-runs.js';
import { stuckPairs } from './families/stuck-pairs.js';
import { sturmian } from './families/sturmian.js';
import { thueMorse } from './families/thue-morse.js';
import { unary } from './families/unary.js';
import { uniform } from './families/uniform.js';
import { untidySlp } from './families/untidy-slp.js';
import { worstCase } from './families/worst-case.js';
import type { Family } from './family.js';

/** Every family, by name. */
export const families = {
  unary,
  fibonacci,
  sturmian,
  'thue-morse': thueMorse,
  'period-doubling': periodDoubling,
  periodic,
  'periodic-defects': periodicDefects,
  'runs-of-runs': runsOfRuns,
  'mutated-copies': mutatedCopies,
  'de-bruijn': deBruijn,
  uniform,
  'random-slp': randomSlp,
  'balanced-slp': balancedSlp,
  'doubling-slp': doublingSlp,
  'left-comb': comb('left'),
  'right-comb': comb('right'),
  'untidy-slp': untidySlp,
  'general-grammar': generalGrammar,
  'stuck-pairs': stuckPairs,
  'shared-runs': sharedRuns,
  'worst-case': worstCase,
  'random-parse': parse({ overlapping: false }),
  'overlapping-parse': parse({ overlapping: true }),
  excerpts,
  'staggered-runs': staggeredRuns,
} satisfies Record<string, Family>;

export type FamilyName = keyof typeof families;

export const familyNames = Object.keys(families) as readonly FamilyName[];

export function familyNamed(name: string): Family {
  if (Object.hasOwn(families, name)) return families[name as FamilyName];
  throw unknownName('family', name, familyNames, 'families');
}
