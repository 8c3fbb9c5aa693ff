// Writes the text of the stream task to standard output: `node write-versions.js LENGTH`.
import { Readable } from 'node:stream';
import { streamedVersions } from './corpus.js';

Readable.from(streamedVersions(Number(process.argv[2])), { highWaterMark: 2 }).pipe(process.stdout);
