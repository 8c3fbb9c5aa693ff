import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { InvalidArgumentError, Option, program } from 'commander';
import {
  besideReference,
  fromCompressed,
  fromText,
  growth,
  load,
  randomBytes,
  warm,
} from './builds.js';
import { corpus } from './corpus.js';
import { worker } from './outside.js';
import { extract, lce, query } from './queries.js';
import { count } from './searches.js';
import { type Peer, PEER_TASKS, type Setting, type Task, TASKS, type TextFile } from './setting.js';
import { stream } from './stream.js';
import { size } from './table.js';
import { current, earlierVersion } from './versions.js';

const onEachText: Partial<Record<Task, (text: TextFile, setting: Setting) => unknown>> = {
  text: fromText,
  warm,
  slp: (text, setting) => fromCompressed('slp', text, setting),
  lz77: (text, setting) => fromCompressed('lz77', text, setting),
  load,
  lce,
  extract,
  query,
  count,
  reference: besideReference,
};

interface Flags extends Omit<Setting, 'peers' | 'scratch' | 'versions'> {
  readonly against?: string;
  readonly peer?: Peer[];
  readonly only?: Task[];
}

async function run(paths: string[], flags: Flags, scratch: string): Promise<void> {
  const earlier = flags.against === undefined ? [] : [earlierVersion(flags.against, scratch)];
  const setting = { ...flags, versions: [current, ...earlier], peers: flags.peer ?? [], scratch };
  const tasks = flags.only ?? TASKS;
  const texts = paths.length > 0 ? paths.map(givenText) : ownTexts(setting);
  const nodeBytes = worker(current, ['nothing']).run()!.bytes!;
  console.log(`${cpus().length} cores of ${cpus()[0].model.trim()}`);
  console.log(`Node ${process.version}, which takes ${size(nodeBytes)} with the engine loaded`);
  console.log(
    `Rows: median time, memory, and time over the first row's with its range in ${flags.rounds} rounds`,
  );
  for (const task of tasks) {
    for (const text of texts) await onEachText[task]?.(text, setting);
    if (task === 'growth') growth(setting);
    if (task === 'random') randomBytes(setting);
    if (task === 'stream') stream(setting);
  }
}

function givenText(path: string): TextFile {
  if (statSync(path).size < 2) throw new Error(`${path} is too short to measure`);
  return { name: basename(path), path };
}

function ownTexts({ length, scratch }: Setting): TextFile[] {
  return Object.entries(corpus).map(([name, make]) => {
    writeFileSync(join(scratch, name), make(length));
    return { name, path: join(scratch, name) };
  });
}

function wholeNumber(word: string): number {
  if (Number.isSafeInteger(Number(word)) && Number(word) > 0) return Number(word);
  throw new InvalidArgumentError('It must be a whole number above 0.');
}

function addPeer(word: string, peers: Peer[] = []): Peer[] {
  const [, task, name, template] = /^(\w+):([^=]+)=(.+)$/s.exec(word) ?? [];
  if (PEER_TASKS.includes(task as Task)) return [...peers, { task: task as Task, name, template }];
  throw new InvalidArgumentError(
    `It must be TASK:NAME=COMMAND, with a TASK of ${PEER_TASKS.join(', ')}.`,
  );
}

program
  .name('npm run bench --')
  .argument('[FILE...]', 'texts to measure, in place of the generated ones')
  .addOption(new Option('--only <TASK...>', 'run only these tasks').choices(TASKS))
  .option('--against <COMMIT>', 'add an earlier commit, or a folder with a build of one')
  .option('--peer <TASK:NAME=COMMAND>', 'add an outside command (docs/performance.md)', addPeer)
  .option('--rounds <N>', 'runs of each contender', wholeNumber, 3)
  .option('--length <N>', 'symbols in each generated text', wholeNumber, 2_000_000)
  .option('--queries <N>', 'LCE queries in a round', wholeNumber, 200_000)
  .option('--random-length <N>', 'bytes in the shorter random text', wholeNumber, 500_000)
  .option('--stream-length <N>', 'bytes piped to lce build', wholeNumber, 2 ** 28)
  .parse();

const scratch = mkdtempSync(join(tmpdir(), 'lce-bench-'));
try {
  await run(program.args, program.opts<Flags>(), scratch);
} catch (error) {
  console.error(`bench: ${(error as Error).message}`);
  process.exitCode = 2;
} finally {
  rmSync(scratch, { recursive: true });
}
