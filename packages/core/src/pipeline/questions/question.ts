import { createAbortController } from '../../foundation/async/abort';
import type { Emitter } from '../../foundation/async/emitter';
import { andThen, isPromise, type MaybePromise } from '../../foundation/async/maybe-promise';
import type { Registration } from '../../foundation/async/registration';
import { say } from '../../foundation/messages/catalogue';
import type { Wording } from '../../foundation/messages/message';
import { fold } from '../../foundation/text/words';
import { BadValue, explainValue, readGiven } from '../../language/named/read-value';
import { Line, MAX_LINE_LENGTH } from '../../language/reading/line';
import type { Parameter } from '../../language/syntax/parameter';
import { INVALID } from '../../language/types/numbers';
import type { Replier } from '../../world/replies/replier';
import type { Source } from '../../world/sources/source';
import type { ManagerEvents } from '../actions/events';
import { Cancellation, CANCELLED, Failure, FailureError, NO_ANSWER, type Outcome } from '../failures/failure';
import type { Reporter } from '../failures/reporter';
import { whyNoLongerAllowed } from '../guards/access';
import type { Run } from '../runs/run';

const MAX_TRIES = 3;
/** How long a question may wait to be sent before its own time starts to run out. */
const MAX_DELIVERY_TIME = 120_000;

/** How a question reaches its source and tells it of a wrong answer. */
export interface QuestionServices {
  readonly replier: Replier;
  readonly reporter: Reporter;
  readonly events: Emitter<ManagerEvents>;
}

/** An error quotes the answer and may list the choices, so it goes to the more private of the two channels. */
function whomToCorrect(asked: Source, answering: Source): Source {
  const isMorePrivate = answering.channel === 'whisper' || asked.channel === 'chat';
  return isMorePrivate && answering.channel !== asked.channel ? answering : asked;
}

/** One open question, from asking to its last try. */
export class Question {
  readonly answered: Promise<unknown>;
  private readonly controller = createAbortController();
  private settle!: (outcome: Outcome | { readonly thrown: Error }) => void;
  private timer: Registration | undefined;
  private tries = 0;
  /** The answers that came while a slow type was reading an earlier one. */
  private backlog: [text: string, from: Source][] | undefined;

  constructor(
    readonly run: Run,
    private readonly text: Wording,
    private readonly parameter: Parameter,
    private readonly timeout: number,
    private readonly services: QuestionServices,
    private readonly onEnd: () => void,
  ) {
    this.answered = new Promise((resolve, reject) => {
      this.settle = (outcome) => {
        if ('thrown' in outcome) reject(outcome.thrown);
        else if (outcome.ok) resolve(outcome.value);
        else reject(outcome.code === 'internal' ? new FailureError(outcome) : new Cancellation(outcome));
      };
    });
  }

  private get hasEnded(): boolean {
    return this.controller.signal.aborted;
  }

  /** Starts the first try. */
  put(): void {
    if (this.run.caller.promptAnswer) this.prompt();
    else this.awaitLine(() => this.services.replier.send(this.run.caller, this.text));
  }

  take(text: string, from: Source): void {
    if (this.hasEnded) return;
    if (this.isCancelWord(text)) this.end(CANCELLED);
    else if (!this.backlog) this.read(text, from);
    else if (this.backlog.length < MAX_TRIES) this.backlog.push([text, from]);
  }

  private read(text: string, from: Source): void {
    this.backlog = [];
    this.timer?.dispose();
    const { run, parameter } = this;
    const read = (): unknown =>
      text.length > MAX_LINE_LENGTH ? new BadValue(INVALID, text) : readGiven(parameter, text, run, run.args, false);
    this.attempt(() =>
      andThen(read(), (value) => (value instanceof BadValue ? this.refuse(value, from) : this.accept(value))),
    );
  }

  end(outcome: Outcome | { readonly thrown: Error }): void {
    if (this.hasEnded) return;
    this.timer?.dispose();
    this.onEnd();
    this.controller.abort();
    this.settle(outcome);
  }

  private prompt(): void {
    const { caller, invocation } = this.run;
    const { type, min, max, repeats } = this.parameter;
    const attempt = ++this.tries;
    this.startTimer(this.timeout);
    const prompt = {
      text: invocation.services.messages.render(this.text, caller),
      inputShape: (repeats ? undefined : type.inputShape) ?? { kind: 'text' },
      min,
      max,
      attempt,
      signal: this.controller.signal,
    };
    this.attempt(() =>
      Promise.resolve(caller.promptAnswer?.(prompt)).then((answer) => {
        if (answer === undefined) this.end(CANCELLED);
        else if (attempt === this.tries) this.take(answer, caller);
      }),
    );
  }

  /** A bot's chat may be slow, so the time counts from when the source has been told. An earlier answer is taken. */
  private awaitLine(tell: () => unknown): void {
    const attempt = ++this.tries;
    const isAwaited = (): boolean => attempt === this.tries && !this.backlog && !this.hasEnded;
    const start = (): void => {
      if (isAwaited()) this.startTimer(this.timeout);
    };
    this.startTimer(this.timeout + MAX_DELIVERY_TIME);
    this.attempt(() => andThen(tell(), start));
    if (isAwaited())
      this.services.events.emit('question', { source: this.run.caller, attempt, signal: this.controller.signal });
  }

  private startTimer(delay: number): void {
    this.timer?.dispose();
    this.timer = this.run.invocation.services.clock.schedule(delay, () => this.end(NO_ANSWER));
  }

  private accept(value: unknown): void {
    this.end(whyNoLongerAllowed(this.run) ?? { ok: true, value });
  }

  private refuse(bad: BadValue, from: Source): MaybePromise<void> {
    const { caller, command } = this.run;
    const { code, wording, ...facts } = explainValue(this.parameter, bad, false);
    const isLast = this.tries === MAX_TRIES;
    const note = isLast ? say('ask.gave-up') : say('ask.again', { cancel: say('ask.cancel-word') });
    const notes = code === 'internal' ? undefined : [note];
    const failure = new Failure(code, wording, { ...facts, route: command, notes });
    const listener = whomToCorrect(caller, from);
    if (code === 'internal' || this.hasEnded || (isLast && listener === caller)) {
      this.end(failure);
      return;
    }
    const telling = this.services.reporter.report(failure, { caller: listener, line: new Line(bad.text) }, undefined);
    if (isLast) {
      this.end(failure.with({ told: 'never' }));
      return andThen(telling, () => undefined);
    }
    return andThen(caller.promptAnswer && telling, () => {
      if (this.hasEnded) return;
      const { backlog = [] } = this;
      this.backlog = undefined;
      if (caller.promptAnswer) this.prompt();
      else this.awaitLine(() => telling);
      for (const answer of backlog) this.take(...answer);
    });
  }

  /** Where `cancel` is one of the choices, it is an answer. */
  private isCancelWord(text: string): boolean {
    const { caller, invocation } = this.run;
    const { inputShape } = this.parameter.type;
    const word = fold(text.trim());
    if (inputShape?.kind === 'choice' && inputShape.choices.some((choice) => fold(choice) === word)) return false;
    const cancel = say('ask.cancel-word');
    return word === cancel.template || word === fold(invocation.services.messages.format(cancel, caller));
  }

  private attempt(step: () => MaybePromise<void>): void {
    const fail = (thrown: unknown): void => this.end({ thrown: thrown as Error });
    try {
      const pending = step();
      if (isPromise(pending)) pending.then(undefined, fail);
    } catch (thrown) {
      fail(thrown);
    }
  }
}
