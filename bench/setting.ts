import { command } from './outside.js';
import type { Contender } from './race.js';
import type { Version } from './versions.js';

export const TASKS = [
  'text',
  'warm',
  'slp',
  'lz77',
  'load',
  'lce',
  'extract',
  'query',
  'count',
  'reference',
  'growth',
  'random',
  'stream',
] as const;
export type Task = (typeof TASKS)[number];

/** The tasks in which an outside command can take part. */
export const PEER_TASKS: readonly Task[] = ['text', 'slp', 'lz77', 'lce', 'extract', 'count'];

export interface Peer {
  readonly task: Task;
  readonly name: string;
  readonly template: string;
}

/** What every task gets. */
export interface Setting {
  readonly rounds: number;
  /** Of the generated texts. */
  readonly length: number;
  readonly queries: number;
  readonly randomLength: number;
  readonly streamLength: number;
  /** The working tree's build first. */
  readonly versions: readonly Version[];
  readonly peers: readonly Peer[];
  /** A folder for files that last one run. */
  readonly scratch: string;
}

export interface TextFile {
  readonly name: string;
  readonly path: string;
}

export function peersIn(task: Task, setting: Setting, files: Record<string, string>): Contender[] {
  return setting.peers
    .filter((peer) => peer.task === task)
    .map(({ name, template }) => command(name, template, files));
}
