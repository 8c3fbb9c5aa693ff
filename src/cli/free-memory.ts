import { freemem, totalmem } from 'node:os';

/** The bytes that this process may still take, on the machine and in its container. */
export function freeMemory(): number {
  // macOS counts its file cache as taken, though it gives that up on demand.
  const machine = process.platform === 'darwin' ? totalmem() / 2 : freemem();
  const container = process.constrainedMemory() || Infinity;
  return Math.floor(Math.min(machine, container - process.memoryUsage.rss()));
}
