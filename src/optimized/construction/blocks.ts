import { nameSites } from './name-sites.js';
import type { Workspace } from './workspace.js';

/** BComp (Lemma 7), in place, on a text. Returns the shorter text. */
export function compressBlocks(space: Workspace, text: Int32Array): Int32Array {
  const room = space.arena.take(text.length);
  const totals = new Int32Array(3);
  shortenRuns(text, room, totals);
  const [length, siteCells, longest] = totals;
  const sites = space.arena.trim(room, siteCells);
  space.work += text.length;
  space.letters.addRuns(nameSites(space, text, sites, longest + 1), (count) => count);
  space.arena.clear();
  return text.subarray(0, length);
}

/** Leaves one letter of each run, as a site. Its totals: length, cells of sites, longest run. */
function shortenRuns(text: Int32Array, sites: Int32Array, totals: Int32Array): void {
  let length = 0;
  let siteCells = 0;
  let longest = 0;
  for (let at = 0; at < text.length; length++) {
    const start = at++;
    const letter = (text[length] = text[start]);
    while (at < text.length && text[at] === letter) at++;
    if (at - start === 1) continue;
    sites[siteCells++] = length;
    sites[siteCells++] = at - start;
    longest = Math.max(longest, at - start);
  }
  totals[0] = length;
  totals[1] = siteCells;
  totals[2] = longest;
}
