import { ZSTDDecoder } from 'zstddec/stream';
import { BadPackedData, type PackedInput } from './packed-input.js';

const PIECE_BYTES = 2 ** 13;
/** A step that gives no output ends a frame, and none is shorter than this. */
const SMALLEST_FRAME = 8;

/** All frames that follow, since the library goes from one to the next by itself. */
export async function* unpackMember(input: PackedInput): AsyncGenerator<Uint8Array> {
  const decoder = new ZSTDDecoder();
  await decoder.init();
  let idleSteps = 0;
  function* pieces(): Generator<Uint8Array> {
    while (input.bytes.length > 0) {
      idleSteps = 0;
      yield input.take(PIECE_BYTES);
    }
  }
  // A step takes one piece at most. The library meets an error by trying again without end.
  const steps = decoder.decodeStreaming(pieces());
  while (idleSteps <= PIECE_BYTES / SMALLEST_FRAME + 1) {
    await input.has(1);
    const step = nextOf(steps);
    if (step.done) return;
    if (step.value.length === 0) idleSteps++;
    else yield step.value;
  }
  throw new BadPackedData(
    'damaged, or other bytes follow its end, or its window is over 128 MiB; then pipe it in through zstd -dc --long=31',
  );
}

function nextOf(steps: Iterator<Uint8Array>): IteratorResult<Uint8Array> {
  try {
    return steps.next();
  } catch (error) {
    throw String(error).includes('Incomplete stream') ? new BadPackedData('truncated') : error;
  }
}
