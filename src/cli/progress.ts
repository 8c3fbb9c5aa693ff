import { printable } from '../formats/printable.js';

const QUIET_AT_FIRST_MS = 500;
const REDRAW_MS = 100;
const ERASE_LINE = '\r\x1b[K';

let nextDraw = QUIET_AT_FIRST_MS;
let isShown = false;

export function canShowProgress(): boolean {
  return process.stderr.isTTY === true && process.env.TERM !== 'dumb';
}

/** Replaces the progress line, if standard error is a terminal. It is cheap to call often. */
export function showProgress(line: string): void {
  const now = process.uptime() * 1000;
  if (now < nextDraw) return;
  nextDraw = now + REDRAW_MS;
  if (!canShowProgress()) return;
  const width = (process.stderr.columns || 80) - 1;
  process.stderr.write(ERASE_LINE + printable(line).slice(0, width));
  isShown = true;
}

/** Printing a result or an error does this by itself. */
export function clearProgress(): void {
  if (isShown) process.stderr.write(ERASE_LINE);
  isShown = false;
}

process.on('exit', clearProgress);
