// A repetitive text through a pipe to `lce build -`, with its answers checked afterwards.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { LceIndex } from 'lce-recompression';
import { lce } from 'lce-recompression/reference';
import { streamedVersions } from './corpus.js';
import { command } from './outside.js';
import { race } from './race.js';
import type { Setting } from './setting.js';
import { figure, printStandings, size } from './table.js';
import { commandOf } from './versions.js';

export function stream({ streamLength, scratch, rounds, versions }: Setting): void {
  const files = {
    node: process.execPath,
    source: fileURLToPath(new URL('write-versions.js', import.meta.url)),
  };
  const indexAt = (at: number): string => join(scratch, `stream-${at}.lce`);
  const source = `{node} {source} ${streamLength}`;
  const standings = race(
    [
      ...versions.map((version, at) =>
        command(version.name, `${source} | {node} {lce} build - -o {index}`, {
          ...files,
          lce: commandOf(version),
          index: indexAt(at),
        }),
      ),
      command('the pipe alone', `${source} | cat > /dev/null`, files),
    ],
    rounds,
  );
  const index = LceIndex.load(readFileSync(indexAt(0)));
  checkLastVersions(index, streamLength);
  const speed = `${figure(streamLength / standings[0].seconds / 1e6)} MB/s`;
  printStandings(`a pipe of ${size(streamLength)}: ${speed}, ${index.rules} rules`, standings);
}

function checkLastVersions(index: LceIndex, length: number): void {
  let lastTwo: Uint8Array[] = [];
  for (const version of streamedVersions(length)) lastTwo = [...lastTwo.slice(-1), version];
  const end = Buffer.concat(lastTwo);
  const start = length - end.length;
  let isRight =
    index.length === length && end.equals(index.extract(start, end.length) as Uint8Array);
  for (let i = 0, j = lastTwo[0].length; j < end.length; i += 997, j += 997) {
    isRight &&= index.lce(start + i, start + j) === lce(end, i, j);
  }
  if (!isRight) throw new Error('the index of the stream gives a wrong answer');
}
