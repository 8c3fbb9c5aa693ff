import { NO_BYTES } from '../bytes.js';
import { streamedFormat } from '../streamed.js';

/** The bytes as they are. */
export const text = streamedFormat([], {
  holds: (symbol) => symbol < 256,
  alphabet: 'bytes',
  decoder: () => ({ push: (bytes) => bytes, end: () => NO_BYTES }),
  encoder: () => ({
    push: (symbols) => (symbols instanceof Uint8Array ? symbols : new Uint8Array(symbols)),
    end: () => NO_BYTES,
  }),
});
