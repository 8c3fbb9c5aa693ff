import type { Command } from 'commander';

/** What each file of commands/ exports. */
export interface CommandModule {
  /** Lines for the end of `--help`. */
  readonly examples: readonly string[];
  /** Adds the operands, flags and action. `tool` holds the words after `--`, if there are any. */
  readonly define: (command: Command, tool: string[] | undefined) => void;
}

interface CommandEntry {
  readonly summary: string;
  /** Only the chosen command is loaded, which keeps start-up short. */
  readonly load: () => Promise<CommandModule>;
  /** Whether the words after `--` are a program to run, and not more operands. */
  readonly runsTool?: true;
}

// prettier-ignore
export const commands: Readonly<Record<string, CommandEntry>> = {
  // Checking an implementation
  verify: { summary: 'check an implementation, or the built-in engine', load: () => import('./commands/verify.js'), runsTool: true },
  merge: { summary: 'join the JSON reports of shards into one verdict', load: () => import('./commands/merge.js') },
  audit: { summary: 'check a grammar or a parse: its form, its text and its bounds', load: () => import('./commands/audit.js') },
  bounds: { summary: "measure size, height and work against the paper's bounds", load: () => import('./commands/bounds.js'), runsTool: true },
  adapter: { summary: 'answer the protocol with the built-in engine', load: () => import('./commands/adapter.js') },

  // Working with a text
  build: { summary: 'build an index, or convert to another format', load: () => import('./commands/build.js') },
  query: { summary: 'print the longest common extension of two positions', load: () => import('./commands/query.js') },
  search: { summary: 'print where a pattern occurs, or how often', load: () => import('./commands/search.js') },
  extract: { summary: 'write the text, or a part of it', load: () => import('./commands/extract.js') },
  stats: { summary: 'print the length, rules, height and levels', load: () => import('./commands/stats.js') },
  explain: { summary: 'draw the levels, and how a query walks them', load: () => import('./commands/explain.js') },
  generate: { summary: 'write a member of a family of texts, SLPs or parses', load: () => import('./commands/generate.js') },
};
