import { createContext, Script } from 'node:vm';
import { Fault } from './implementation.js';
import { describeTime, LONGEST_TIMER_MS } from './time.js';

// A script's timeout is the only way to end a synchronous loop in this thread. It isolates nothing.
const script = new Script('action()');
let context: { action?: () => unknown } | undefined;

/** Calls a function, and throws a `Fault` if it loops or leaves its promise pending for too long. */
export async function callWithin(
  name: string,
  timeoutMs: number,
  action: () => unknown,
): Promise<unknown> {
  const timeout = Math.min(Math.ceil(timeoutMs), LONGEST_TIMER_MS);
  const late = (): Fault =>
    new Fault('timeout', `hung: ${name} did not finish within ${describeTime(timeout)}`);
  let timer: NodeJS.Timeout | undefined;
  context ??= createContext({});
  context.action = action;
  try {
    const result: unknown = script.runInContext(context, { timeout, displayErrors: false });
    if (typeof (result as PromiseLike<unknown>)?.then !== 'function') return result;
    const expiry = new Promise((_, reject) => (timer = setTimeout(() => reject(late()), timeout)));
    return await Promise.race([result, expiry]);
  } catch (error) {
    throw (error as NodeJS.ErrnoException)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT'
      ? late()
      : error;
  } finally {
    clearTimeout(timer);
    context.action = undefined;
  }
}
