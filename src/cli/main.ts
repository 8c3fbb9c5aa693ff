#!/usr/bin/env node
import { endQuietlyOnClosedPipe, exitWithError } from './errors.js';
import { runProgram } from './program.js';

endQuietlyOnClosedPipe();
process.on('uncaughtException', exitWithError);
// Not awaited: in the bundle, the other commands import this file, and would wait for it in turn.
runProgram(process.argv.slice(2)).catch(exitWithError);
