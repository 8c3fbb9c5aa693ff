import { Command, CommanderError } from 'commander';
import { InputError } from '../model/errors.js';
import { commands } from './commands.js';
import { USAGE_OR_INPUT } from './errors.js';
import { forgetFiles, protectCommand } from './files-in-use.js';
import { limitMemory } from './memory-limit.js';
import { claimOutputOptions } from './output.js';
import { version } from './version.js';

/** Parses the words and runs the command that they name. */
export async function runProgram(words: string[]): Promise<void> {
  const program = new Command('lce')
    .description('Longest common extensions with recompression: a verifier and an engine.')
    .version(version)
    .addHelpText('after', '\nEach command has its own help, with examples:\n  lce verify --help')
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, 'lce:')) })
    .enablePositionalOptions()
    .exitOverride();

  const chosen = words[0] === 'help' ? words[1] : words[0];
  // `lce help qeury` gets the suggestion that `lce qeury` would.
  let ownWords =
    chosen && !Object.hasOwn(commands, chosen) && words[0] === 'help' ? [chosen] : words;
  for (const [name, entry] of Object.entries(commands)) {
    const command = program.command(name).summary(entry.summary);
    if (name !== chosen) continue;
    const split = entry.runsTool ? words.indexOf('--') : -1;
    const tool = split < 0 ? undefined : words.slice(split + 1);
    if (tool?.length === 0) throw new InputError('a command to run must follow --');
    if (tool) ownWords = words.slice(0, split);
    const { define, examples } = await entry.load();
    command.description(`${entry.summary[0].toUpperCase()}${entry.summary.slice(1)}.`);
    command.addHelpText('after', ['\nExamples:', ...examples].join('\n  '));
    define(command, tool);
    command.hook('preAction', () => {
      forgetFiles();
      limitMemory(command.getOptionValue('memoryLimit') as number | undefined);
      if (tool) protectCommand(tool);
      claimOutputOptions(command);
    });
  }
  try {
    await program.parseAsync(ownWords, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    // Commander has printed the help, the version or the mistake.
    process.exitCode = error.exitCode === 0 ? 0 : USAGE_OR_INPUT;
  }
}
