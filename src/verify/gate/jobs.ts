import { parentPort, Worker, workerData } from 'node:worker_threads';
import { Grammar } from '../../model/grammar.js';
import type { Input } from '../../model/input.js';
import { combineResults } from '../runner/combine.js';
import type { Progress, VerifyOptions } from '../options.js';
import type { VerifyResult } from '../result.js';

interface Assignment<Task> {
  readonly task: Task;
  readonly options: VerifyOptions;
  /** One shared number: the first part of the plan that no job has taken. */
  readonly nextPart: Int32Array;
}

type Message = { progress: Progress } | { result: VerifyResult };

const PROGRESS_MS = 100;

/**
 * Runs one plan on several threads, each of which runs `script`, which calls `serveJob`. A job takes
 * the next part when it is free. Parts are independent, so the result does not depend on who ran them.
 */
export async function verifyInJobs(
  script: URL,
  task: unknown,
  jobs: number,
  { signal, onProgress, ...options }: VerifyOptions,
): Promise<VerifyResult> {
  const nextPart = new Int32Array(new SharedArrayBuffer(4));
  const inputs = options.inputs?.map(({ name, input }) => ({ name, input: shared(input) }));
  const assignment: Assignment<unknown> = { task, options: { ...options, inputs }, nextPart };
  const workers = Array.from(
    { length: jobs },
    () => new Worker(script, { workerData: assignment }),
  );
  const stopAll = (): void => workers.forEach((worker) => worker.postMessage('stop'));
  signal?.addEventListener('abort', stopAll);

  const latest = new Map<Worker, Progress>();
  const resultOf = (worker: Worker): Promise<VerifyResult> =>
    new Promise((resolve, reject) => {
      worker.on('error', reject);
      worker.on('exit', (code) => reject(new Error(`a job ended early, with code ${code}`)));
      worker.on('message', (message: Message) => {
        if ('progress' in message) {
          latest.set(worker, message.progress);
          return onProgress?.(addUp([...latest.values()], message.progress));
        }
        if (message.result.stopped === 'bail') stopAll();
        resolve(message.result);
      });
    });
  try {
    const results = await Promise.all(workers.map(resultOf));
    const combined = { ...combineResults(results), shard: options.shard };
    const hasBailed = results.some(({ stopped }) => stopped === 'bail');
    return hasBailed ? { ...combined, stopped: 'bail' } : combined;
  } finally {
    signal?.removeEventListener('abort', stopAll);
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}

/** A text in shared memory crosses to every thread without a copy. */
function shared(input: Input): Input {
  if (input.kind !== 'text') return input;
  const { byteLength, BYTES_PER_ELEMENT: width } = input.text;
  const View = width === 1 ? Uint8Array : width === 2 ? Uint16Array : Uint32Array;
  const text = new View(new SharedArrayBuffer(byteLength) as unknown as ArrayBuffer);
  text.set(input.text);
  return { kind: 'text', text };
}

function addUp(all: readonly Progress[], newest: Progress): Progress {
  const failures = new Map(all.flatMap((one) => one.failures).map((one) => [one.id, one]));
  return {
    ...newest,
    done: all.reduce((sum, { done }) => sum + done, 0),
    cases: all.reduce((sum, { cases }) => sum + cases, 0),
    failures: [...failures.values()],
  };
}

/** The side of `verifyInJobs` that runs in each thread. */
export async function serveJob<Task>(
  run: (task: Task, options: VerifyOptions) => Promise<VerifyResult>,
): Promise<void> {
  const { task, options, nextPart } = workerData as Assignment<Task>;
  const send = (message: Message): void => parentPort!.postMessage(message);
  const stop = new AbortController();
  parentPort!.once('message', () => stop.abort());
  // A grammar crosses to a thread without its class.
  for (const { input } of options.inputs ?? []) {
    if (input.kind === 'slp') Object.setPrototypeOf(input.grammar, Grammar.prototype);
  }

  let nextProgress = 0;
  const result = await run(task, {
    ...options,
    signal: stop.signal,
    claim: (part) => claim(nextPart, part),
    onProgress(progress) {
      if (performance.now() < nextProgress) return;
      nextProgress = performance.now() + PROGRESS_MS;
      send({ progress });
    },
  });
  send({ result });
}

/** Every job asks for the same parts in the same order, so each part goes to exactly one. */
function claim(nextPart: Int32Array, part: number): boolean {
  for (;;) {
    const next = Atomics.load(nextPart, 0);
    if (part < next) return false;
    if (Atomics.compareExchange(nextPart, 0, next, part + 1) === next) return true;
  }
}
