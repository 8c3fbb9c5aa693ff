// The failures of a run: which findings are news, and what is no longer worth a restart.
import { CIRCUMSTANCES, explains, idOf, inputTraits, isCoveredBy, queryTraits } from './cause.js';
import { diagnose, diagnoseReplayed, failureOf } from './diagnose.js';
import type { Exam, Finding } from './exam.js';
import type { AnyQuery, Fault } from './implementation.js';
import { DEFAULT_PROFILE, type VerifyOptions } from './options.js';
import type { Failure, VerifyResult } from './result.js';
import type { Evidence } from './shrink/lab.js';
import type { Tally } from './tally.js';
import type { Target } from './target.js';
import { trialOf } from './trial.js';

export type Origin = Failure['foundIn'];

/** The restarts that one cause is worth. A hang costs a timeout, and so counts as many. */
const RESTARTS = 12;
const RESTARTS_OF_A_HANG = 6;
const SHRINK_SECONDS = { quick: 15, standard: 20, deep: 90 };

export class Failures {
  readonly all: Failure[] = [];
  stopped?: VerifyResult['stopped'];
  /** By the id that a finding has before it is shrunk. */
  private readonly diagnosed = new Map<string, Failure>();
  private readonly restarts = new Map<Failure, number>();
  private readonly costly: Failure[] = [];
  /** What is left for shrinking. A failure may take half of it. */
  private shrinkMs: number;

  constructor(
    private readonly tally: Tally,
    private readonly options: VerifyOptions,
    private readonly onShrink: () => void,
  ) {
    this.shrinkMs =
      2000 * (options.shrinkTime ?? SHRINK_SECONDS[options.profile ?? DEFAULT_PROFILE]);
  }

  async add(findings: Iterable<Finding>, exam: Exam, origin: Origin): Promise<void> {
    const hasDied = !exam.instance.alive;
    for (const finding of findings) {
      exam.target.signal?.throwIfAborted();
      const cause = { ...finding, traits: traitsOf(exam, finding.focus ?? finding.query) };
      const failure =
        this.diagnosed.get(idOf(cause)) ??
        this.all.find((known) => explains(known, cause)) ??
        (await this.diagnose(finding, exam, origin));
      if (!failure) return;
      this.diagnosed.set(idOf(cause), failure);
      if (hasDied && finding.check !== 'exit') this.countRestart(failure);
      // The rest of a batch can have no other cause, unless this one lies in the positions.
      const ofInput = traitsOf(exam);
      if (this.stopped || failure.traits.every((trait) => ofInput.includes(trait))) return;
    }
  }

  /** A saved case is as small as it gets, and shrinking it again might change its id. */
  async addReplayed(evidence: Evidence, target: Target, origin: Origin): Promise<void> {
    target.signal?.throwIfAborted();
    this.keep(failureOf(await diagnoseReplayed(target, evidence), target, origin));
  }

  addFailedStart({ kind, message }: Fault): void {
    const cause = { check: 'start', kind, traits: [] };
    this.all.push({
      ...cause,
      id: idOf(cause),
      message,
      earlier: [],
      log: [],
      alsoFails: [],
      input: { kind: 'text', size: 0, length: '0', symbols: [] },
      reproducible: true,
      foundIn: { case: 'start', size: 0, part: 0 },
    });
    if (this.tally.cases > 0) this.stopped = 'restarts';
  }

  /** Whether a request is like those that have cost too many restarts already. */
  avoids(check: string, exam: Exam, query?: AnyQuery): boolean {
    const suspects = this.costly.filter((failure) => failure.check === check);
    const traits = suspects.length > 0 ? traitsOf(exam, query) : [];
    const like = suspects.find((failure) => explains(failure, { ...failure, traits }));
    if (!like) return false;
    this.tally.leftOut({ what: `more cases like ${like.id}`, why: 'each costs a restart' });
    return true;
  }

  private async diagnose(
    finding: Finding,
    { target, subject, instance }: Exam,
    origin: Origin,
  ): Promise<Failure | undefined> {
    this.onShrink();
    const started = performance.now();
    const first = { trial: trialOf(finding, subject, instance), finding, log: instance.log() };
    // Two instances of an object may share their state.
    await instance.discard();
    const diagnosis = await diagnose(target, first, this.shrinkMs / 2);
    this.shrinkMs = Math.max(this.shrinkMs / 2, this.shrinkMs - (performance.now() - started));
    if (diagnosis) return this.keep(failureOf(diagnosis, target, origin));
    this.tally.warnings.add('a request was slow once and not again, as on a busy machine');
    return undefined;
  }

  private keep(failure: Failure): Failure {
    const { bail, known = [] } = this.options;
    this.all.push(failure);
    if (bail && !known.some((id) => isCoveredBy(failure.id, id))) this.stopped = 'bail';
    return failure;
  }

  private countRestart(failure: Failure): void {
    const isHang = failure.kind === 'timeout' || failure.kind === 'bound';
    const restarts = (this.restarts.get(failure) ?? 0) + (isHang ? RESTARTS_OF_A_HANG : 1);
    this.restarts.set(failure, restarts);
    if (restarts < RESTARTS) return;
    this.costly.push(failure);
    const stopsAll =
      failure.check === 'load' && failure.traits.every((trait) => CIRCUMSTANCES.includes(trait));
    if (stopsAll) this.stopped ??= 'restarts';
  }
}

/** Every trait that a request has or may have. */
function traitsOf({ subject, input, target }: Exam, query?: AnyQuery): string[] {
  const ofInput = inputTraits(subject, input, target.capabilities.limits);
  return [...ofInput, ...queryTraits(subject, query), ...CIRCUMSTANCES];
}
