const TYPES = [Uint8Array, Uint16Array, Uint32Array, Int32Array, Float64Array];
const COPYING = new Set(['slice', 'map', 'filter']);

/**
 * Runs the work with each typed array that it makes behind a proxy. Returns the cells that it read
 * and wrote one by one, its calls of the arrays' methods, and the bytes that it allocated. An index
 * outside an array throws, unless it is read by a function whose name matches `mayReadPast`.
 */
export async function watchArrays(work, mayReadPast) {
  const seen = { reads: 0, writes: 0, calls: 0, bytes: 0 };
  const arrays = new WeakMap();
  const { isView } = ArrayBuffer;
  const bare = (value) => arrays.get(value) ?? value;

  // A key that starts with a digit or a minus, or is one of these, was meant as an index.
  const isIndex = (key) =>
    typeof key === 'string' && (key < ':' || key === 'NaN' || key === 'undefined');
  const outside = (array, key) => new Error(`index ${key} in an array of ${array.length}`);
  const handler = {
    get(array, key) {
      if (isIndex(key)) {
        seen.reads++;
        if (array[+key] !== undefined) return array[+key];
        const error = outside(array, key);
        Error.captureStackTrace(error, handler.get);
        const [, reader] = /at (\S+)/.exec(error.stack);
        if (mayReadPast.test(reader)) return undefined;
        throw error;
      }
      if (key === 'constructor') return globalThis[array.constructor.name];
      if (typeof array[key] !== 'function') return array[key];
      return (...args) => {
        seen.calls++;
        return watched(array[key](...args.map(bare)), COPYING.has(key));
      };
    },
    set(array, key, value) {
      seen.writes++;
      if (array[+key] === undefined) throw outside(array, key);
      array[+key] = value;
      return true;
    },
  };
  function watched(value, isNew) {
    if (!isView(value)) return value;
    if (isNew) seen.bytes += value.byteLength;
    const proxy = new Proxy(value, handler);
    arrays.set(proxy, value);
    return proxy;
  }

  for (const Type of TYPES) {
    globalThis[Type.name] = new Proxy(Type, {
      construct: (_, [first, ...rest]) =>
        watched(new Type(bare(first), ...rest), !(first instanceof ArrayBuffer)),
      get: (_, key) =>
        key === 'from' || key === 'of'
          ? (...args) => watched(Type[key](...args.map(bare)), true)
          : Type[key],
    });
  }
  ArrayBuffer.isView = (value) => isView(bare(value));
  try {
    await work((array) => watched(array, false));
    return seen;
  } finally {
    for (const Type of TYPES) globalThis[Type.name] = Type;
    ArrayBuffer.isView = isView;
  }
}
