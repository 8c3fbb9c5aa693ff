// Puts cases to the implementation: in each configuration and form, to each check.
import { type Input, inputSize } from '../model/input.js';
import type { Planned } from './case.js';
import type { Check } from './checks/check.js';
import { checkNamed, checks, missingWords } from './checks/index.js';
import { ampleTimeout, Exam, findingOf } from './exam.js';
import type { Failures, Origin } from './failures.js';
import { formOf, isTaken } from './forms.js';
import type { Saved } from './plan/plan.js';
import type { Scope } from './plan/scope.js';
import { Subject } from './subject.js';
import type { Tally } from './tally.js';
import type { Target } from './target.js';
import { attempt, decodeTrial } from './trial.js';
import { turnsOf } from './turns.js';

/** What ran on one case. */
interface Sheet {
  readonly origin: Origin;
  readonly forms: Set<Input['kind']>;
  readonly compared: Map<Check, number>;
  failed: boolean;
}

export class Examiner {
  private readonly usable = new Map<Target, Check[]>();
  private readonly lastExams = new Map<Target, { exam: Exam; origin: Origin }>();

  constructor(
    private readonly targets: readonly Target[],
    private readonly scope: Scope,
    private readonly tally: Tally,
    private readonly failures: Failures,
    only: readonly string[] = [],
  ) {
    const chosen = checks.filter(({ name }) => only.length === 0 || only.includes(name));
    for (const target of targets) {
      const { flags, inputs } = target.capabilities;
      const usable = chosen.filter((check) => missingWords(check, flags).length === 0);
      if (usable.length > 0 && inputs.length > 0) this.usable.set(target, usable);
    }
  }

  get hasWork(): boolean {
    return this.usable.size > 0;
  }

  async examine(item: Planned | Saved, part: number): Promise<void> {
    if ('counterexample' in item) return this.replay(item, part);
    const made = item.make();
    if (!made) return;
    const subject = new Subject(made.input, made);
    const origin = { case: item.name, size: inputSize(made.input), part };
    const sheet: Sheet = { origin, forms: new Set(), compared: new Map(), failed: false };
    for (const [target, kind] of turnsOf(
      [...this.usable.keys()],
      item.name,
      made,
      subject,
      this.scope,
    )) {
      const usable = this.usable.get(target)!.filter(({ name }) => name !== made.except);
      const named = made.checks?.flatMap((name) => usable.filter((check) => check.name === name));
      const input = formOf(subject, kind, target.capabilities);
      await this.sit(target, subject, input, named ?? usable, sheet);
    }
    if (sheet.compared.size > 0 || sheet.failed) {
      this.tally.addCase(item.name, subject.length, sheet.forms, sheet.compared);
    }
  }

  /** Each part ends its instances, so that no part depends on which others ran before it. */
  async endPart(): Promise<void> {
    for (const [target, { exam, origin }] of this.lastExams) {
      const { instance, input } = exam;
      if (this.failures.stopped || !instance.alive) continue;
      const fault = await instance.close(ampleTimeout(input, target.timeoutMs));
      if (fault) await this.failures.add([findingOf('exit', fault)], exam, origin);
    }
    this.lastExams.clear();
  }

  private async sit(
    target: Target,
    subject: Subject,
    input: Input,
    dueChecks: readonly Check[],
    sheet: Sheet,
  ): Promise<void> {
    const { failures, tally } = this;
    // The empty text has to be taken, even where nothing can be asked about it.
    const isDue = (check: Check): boolean =>
      subject.length === 0n || check.queries(subject).length > 0;
    if (failures.stopped || !dueChecks.some(isDue)) return;
    const exam = new Exam(target, await target.running(), subject, input);
    if (!(await this.load(exam, sheet))) return;
    for (const check of dueChecks) {
      for (const whole of check.queries(subject)) {
        for (const query of exam.batches(check, whole)) {
          if (failures.stopped || failures.avoids(check.name, exam, query)) continue;
          if (!exam.isLoaded && !(await this.load(exam, sheet))) return;
          const { compared, findings, figure, untested } = await exam.pose(check, query);
          if (compared > 0) sheet.compared.set(check, (sheet.compared.get(check) ?? 0) + compared);
          tally.leftOut(untested);
          if (figure && !target.implementation.takesTurns) {
            tally.addFigure({ case: `${sheet.origin.case} as ${input.kind}`, ...figure });
          }
          await failures.add(findings, exam, sheet.origin);
        }
      }
    }
  }

  /** Also after a crash, so that the rest of a case still runs. */
  private async load(exam: Exam, sheet: Sheet): Promise<boolean> {
    if (this.failures.avoids('load', exam)) return false;
    exam.instance = await exam.target.running();
    this.lastExams.set(exam.target, { exam, origin: sheet.origin });
    const { loaded, findings, untested } = await exam.load();
    this.tally.leftOut(untested);
    if (untested) return false;
    sheet.forms.add(exam.input.kind);
    sheet.failed ||= !loaded;
    await this.failures.add(findings, exam, sheet.origin);
    if (!loaded || this.failures.stopped) return false;
    return exam.isLoaded || this.load(exam, sheet);
  }

  private async replay({ name, counterexample }: Saved, part: number): Promise<void> {
    const trial = decodeTrial(counterexample);
    const { subject, input } = trial;
    const check = checkNamed(trial.check);
    const target =
      this.targets.find(({ configuration }) => configuration === counterexample.configuration) ??
      this.targets.find(({ capabilities }) => capabilities.flags.has(input.kind)) ??
      this.targets[0];
    if (![trial, ...trial.before].every((sent) => isTaken(sent.input, target.capabilities))) {
      return this.tally.leftOut({ what: name, why: 'its greeting rules out such an input' });
    }
    if (check ? !this.usable.get(target)?.includes(check) : !/^(load|exit)$/.test(trial.check)) {
      return this.tally.leftOut({ what: name, why: `the check ${trial.check} does not run` });
    }

    const instance = await target.running();
    const queries = trial.query ? [trial.query] : check?.queries(subject);
    const { finding, compared, untested } = await attempt(target, instance, trial, { queries });
    const origin = { case: name, size: inputSize(input), part };
    const log = instance.log();
    await instance.discard();
    if (finding) await this.failures.addReplayed({ trial, finding, log }, target, origin);
    this.tally.leftOut(untested);
    if (!finding && compared === 0) return;
    const counts = new Map(check && compared > 0 ? [[check, compared]] : []);
    this.tally.addCase(name, subject.length, new Set([input.kind]), counts);
  }
}
