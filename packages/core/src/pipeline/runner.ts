import type { MaybePromise } from '../foundation/async/maybe-promise';
import type { ErrorCode } from '../foundation/errors/errors';
import { say } from '../foundation/messages/catalogue';
import { excerpt } from '../foundation/text/printable';
import { displayLine, type NamedCall, namedCall, type NamedValues } from '../language/named/named-call';
import type { Router } from '../language/router';
import type { Source } from '../world/sources/source';
import type { Action, Command } from './actions/action';
import type { CommandInfo } from './actions/command-info';
import { describedBy } from './actions/describe';
import type { CommandResult } from './actions/result';
import { CANCELLED, Failure, isDueToCancel, isPending, type Outcome } from './failures/failure';
import type { Reporter } from './failures/reporter';
import { parseLine, type ParseResult } from './parse';
import type { ActiveLines } from './runs/active-lines';
import { Invocation, type RunServices } from './runs/invocation';
import { type DispatchTarget, Run } from './runs/run';
import { RunContext } from './runs/run-context';
import { toLine } from './stages/admit';
import type { Reply } from './stages/reply';
import type { Flow, Stage, StageResult } from './stages/stage';

/** Options for one line. */
export interface ExecuteOptions {
  /** Cancels the run. */
  readonly signal?: AbortSignal | undefined;
  /** Errors that the source is not told of, such as `unknown-command` where bots share a prefix. */
  readonly silent?: readonly ErrorCode[] | undefined;
}

/** Takes lines through a pipeline. It stays synchronous until a stage returns a promise. */
export class Runner implements Flow {
  // Sets of stages, with one bit for each place in the list.
  private readonly always: number;
  private readonly typed: number;
  private readonly afterWait: number;
  private linesReceived = 0;

  constructor(
    private readonly stages: readonly Stage[],
    private readonly reply: Reply,
    private readonly active: ActiveLines,
    private readonly router: Router<Action>,
    private readonly reporter: Reporter,
    private readonly services: RunServices,
  ) {
    this.always = this.stagesWhere((when) => when === 'always');
    this.typed = this.always | this.stagesWhere((when) => when === 'typed');
    this.afterWait = this.stagesWhere((when) => when === 'after a wait');
  }

  /** Works out which stages each command needs, so that its runs visit no others. */
  plan(commands: Iterable<Command> = this.router.tree.routes): void {
    for (const command of commands)
      command.action.stages = this.stagesWhere((when) => typeof when === 'function' && when(command));
  }

  /** Runs a line, or with `named` the values that it stands for, and tells the source how it went. It never rejects. */
  execute(
    source: Source,
    text: string,
    options: ExecuteOptions | undefined,
    named?: NamedCall,
  ): Promise<CommandResult> {
    try {
      const invocation = new Invocation(this.services, source, toLine(text), this.linesReceived++);
      const isTooLate = this.active.isClosed || options?.signal?.aborted;
      const outcome = isTooLate
        ? CANCELLED
        : this.perform(new Run(invocation, named && { line: invocation.line, source, named }, this.typed));
      const result = isPending(outcome)
        ? this.replyLater(invocation, outcome, options)
        : this.reply(invocation, outcome, options?.silent);
      return isPending(result) ? Promise.resolve(result).catch(lastResort) : Promise.resolve(result);
    } catch (cause) {
      return Promise.resolve(lastResort(cause));
    }
  }

  invoke(
    source: Source,
    info: CommandInfo,
    values: NamedValues,
    options: ExecuteOptions | undefined,
  ): Promise<CommandResult> {
    try {
      const command = this.commandOf(info);
      const named = command && namedCall(command, values);
      if (named) return this.execute(source, displayLine(named), options, named);
      const gone = new Failure('unknown-command', say('error.unknown-command', { word: excerpt(info.path) }));
      const invocation = new Invocation(this.services, source, toLine(''), -1);
      return Promise.resolve(this.reply(invocation, gone, options?.silent)).catch(lastResort);
    } catch (cause) {
      this.services.logger.error('A command could not be invoked.', cause);
      return Promise.resolve(lastResort(cause));
    }
  }

  /** The command that `info` describes, while it is one of this manager's. */
  commandOf(info: CommandInfo): Command | undefined {
    const command = describedBy(info);
    return command && this.router.tree.routes.has(command) ? command : undefined;
  }

  parse(source: Source, text: string): Promise<ParseResult> {
    return parseLine(this.router, this.reporter, new Invocation(this.services, source, toLine(text), -1));
  }

  dispatch(invocation: Invocation, target: DispatchTarget): MaybePromise<Outcome> {
    return this.perform(new Run(invocation, target, this.always | this.afterWait));
  }

  readonly proceed = (run: Run, context: RunContext): MaybePromise<Outcome> => {
    for (;;) {
      const next = run.pending & -run.pending;
      run.pending ^= next;
      const result = run.stopped ?? (this.stages[31 - Math.clz32(next)] as Stage).run(run, context, this);
      if (result) return isPending(result) ? this.resumeLater(run, context, result) : result;
    }
  };

  readonly resume = (run: Run, context: RunContext): MaybePromise<Outcome> => {
    run.pending |= this.afterWait;
    return this.proceed(run, context);
  };

  private resumeLater(run: Run, context: RunContext, result: PromiseLike<StageResult>): PromiseLike<Outcome> {
    return result.then((outcome) => outcome ?? this.resume(run, context));
  }

  private perform(run: Run): MaybePromise<Outcome> {
    try {
      const outcome = RunContext.within(new RunContext(run), this.proceed);
      return isPending(outcome) ? this.finishLater(run, outcome) : finish(run, outcome);
    } catch (thrown) {
      return this.finishThrown(run, thrown);
    }
  }

  private finishLater(run: Run, outcome: PromiseLike<Outcome>): PromiseLike<Outcome> {
    return outcome.then(
      (late) => finish(run, late),
      (thrown: unknown) => this.finishThrown(run, thrown),
    );
  }

  private finishThrown(run: Run, thrown: unknown): Outcome {
    const failure = finish(run, Failure.fromThrown(thrown));
    const { cancellation } = run.invocation;
    // The caller has had their answer, so this is the only place where a late failure can show.
    if (cancellation && !failure.ok && !isDueToCancel(thrown, cancellation)) this.reporter.log(failure, run);
    return cancellation ?? failure;
  }

  private replyLater(
    invocation: Invocation,
    work: PromiseLike<Outcome>,
    options: ExecuteOptions | undefined,
  ): Promise<CommandResult> {
    return this.active
      .follow(invocation, work, options?.signal)
      .then((outcome) => this.reply(invocation, outcome, options?.silent));
  }

  private stagesWhere(test: (when: Stage['when']) => boolean): number {
    return this.stages.reduce((set, { when }, index) => (test(when) ? set | (1 << index) : set), 0);
  }
}

function finish(run: Run, outcome: Outcome): Outcome {
  run.end();
  const isComplete = outcome.ok || !run.match || outcome.facts.route || outcome.facts.forbidden;
  return isComplete ? outcome : outcome.with({ route: run.command });
}

/** For when even reporting fails, as it does when the logger throws or the source is none. */
function lastResort(cause: unknown): CommandResult {
  return { ok: false, error: { code: 'internal', message: say('error.internal').template, start: 0, end: 0, cause } };
}
