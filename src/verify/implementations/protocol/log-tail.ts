const KEPT_LINES = 20;
const KEPT_COLUMNS = 300;
const RECENT_MS = 250;
const STEADY_FLOW = 2 ** 14;

export const ENDLESS_LOG = 'wrote endless output instead of an answer';

export type Stream = 'stdout' | 'stderr';

/** The last lines that a program logged, in constant memory however much it logs. */
export class LogTail {
  private written = 0;
  private allowed = longestLog(0);
  private lastWrite = 0;
  private finished: string[] = [];
  private readonly unfinished = { stdout: '', stderr: '' };

  /** Starts counting anew, for work on a request of `size` characters. */
  expectWork(size: number): void {
    this.written = 0;
    this.allowed = longestLog(size);
  }

  isFlooded(): boolean {
    return this.written > this.allowed;
  }

  /** Whether it has logged a lot and is still at it: at a timeout, that is no silent hang. */
  isFlowing(): boolean {
    return this.written > STEADY_FLOW && performance.now() - this.lastWrite < RECENT_MS;
  }

  write(stream: Stream, text: string): void {
    this.written += text.length;
    this.lastWrite = performance.now();
    const lines = lastLines(this.unfinished[stream] + text).map(shortened);
    this.unfinished[stream] = lines.pop()!;
    this.finished = [...this.finished, ...lines].slice(-KEPT_LINES);
  }

  lines(): string[] {
    return [...this.finished, ...Object.values(this.unfinished).filter(Boolean)]
      .map((line) => line.replace(/\r$/, ''))
      .slice(-KEPT_LINES);
  }
}

/** The characters that may be logged during work on `inputBytes`. */
function longestLog(inputBytes: number): number {
  return 2 ** 26 + 256 * inputBytes;
}

/** Splits only the end, so that a flood of short lines costs little. */
function lastLines(text: string): string[] {
  let start = text.length;
  for (let count = 0; count <= KEPT_LINES && start > 0; count++) {
    start = text.lastIndexOf('\n', start - 1);
  }
  return text.slice(start > 0 ? start + 1 : 0).split('\n');
}

function shortened(line: string): string {
  return line.length > KEPT_COLUMNS ? `${line.slice(0, KEPT_COLUMNS)}...` : line;
}
