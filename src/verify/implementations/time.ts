/** A timer that is set for longer fires at once. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** The value of `work`, or undefined if it takes too long. */
export async function within<Value>(
  work: Promise<Value>,
  timeoutMs: number,
): Promise<Value | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<undefined>((resolve) => {
    // One more turn of the event loop reads what arrived while the verifier itself was busy.
    const expire = (): unknown => setImmediate(resolve, undefined);
    timer = setTimeout(expire, Math.min(timeoutMs, LONGEST_TIMER_MS));
  });
  try {
    return await Promise.race([work, late]);
  } finally {
    clearTimeout(timer);
  }
}

export function describeTime(milliseconds: number): string {
  return `${Number((milliseconds / 1000).toFixed(2))} s`;
}
