import { constants } from 'node:buffer';
import type { Request } from './wire.js';

// Each limit lies far above any right answer, and low enough that an endless one fills no memory.

const MEBIBYTE = 2 ** 20;

/** The bytes of the grammar or parse that is made from an input of `inputBytes`. */
export function largestOutput(inputBytes: number): number {
  return 64 * MEBIBYTE + 32 * inputBytes;
}

/** The characters of a reply. `inputBytes` is the size of the request that loaded the text. */
export function longestReply(request: Request, requestBytes: number, inputBytes: number): number {
  let longest = MEBIBYTE;
  if (request.kind === 'lce') longest = 16 * MEBIBYTE + 32 * requestBytes;
  if (request.kind === 'extract') longest = MEBIBYTE + 32 * request.length;
  if (request.kind === 'grammar' || request.kind === 'factorize') {
    longest = largestOutput(inputBytes);
  }
  return Math.min(longest, constants.MAX_STRING_LENGTH - MEBIBYTE);
}

/** The characters logged during work on `inputBytes`. */
export function longestLog(inputBytes: number): number {
  return 64 * MEBIBYTE + 256 * inputBytes;
}
