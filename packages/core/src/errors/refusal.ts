import { say } from '../messages/catalogue';
import type { Message, Wording } from '../messages/message';
import type { RequirementRule } from '../guards/rules';
import type { Line } from '../reading/line';
import type { Command } from '../definition/command';
import type { ArgumentType } from '../types/argument-type';
import { CommandError, type ErrorCode } from './errors';

/** An error on its way to the source. It is a value and not an `Error`, since most lines of a public bot are refused. */
export class Refusal {
  /** The line that `start` and `end` lie in. Without one, the whole typed line is at fault. */
  line: Line | undefined = undefined;
  start = 0;
  end = 0;
  /** Further lines: the marked words and the usage. */
  details: readonly Message[] | undefined = undefined;
  command: Command | undefined = undefined;
  /** The error handlers of a forbidden command, which is itself not named. */
  handlers: Command['failureRules'] | undefined = undefined;
  type: ArgumentType | undefined = undefined;
  requirement: RequirementRule | undefined = undefined;
  remaining: number | undefined = undefined;
  /** What was thrown, in a box since that may be `undefined`. */
  thrown: { readonly cause: unknown } | undefined = undefined;
  /** The source is not told. */
  quiet = false;

  constructor(
    readonly code: ErrorCode,
    readonly wording: Wording,
  ) {}

  static fromThrown(cause: unknown): Refusal {
    if (cause instanceof RefusalError) return cause.refusal;
    const refusal =
      cause instanceof CommandError
        ? new Refusal('failed', cause.wording)
        : new Refusal('internal', say('error.internal'));
    refusal.thrown = { cause };
    return refusal;
  }

  static cancelled({ quiet } = { quiet: false }): Refusal {
    return Object.assign(new Refusal('cancelled', say('error.cancelled')), { quiet });
  }

  at(line: Line, start: number, end: number): this {
    this.line = line;
    this.start = start;
    this.end = end;
    return this;
  }
}

/** Carries a refusal through an author's code, such as middleware. */
export class RefusalError extends CommandError {
  constructor(readonly refusal: Refusal) {
    super(refusal.wording);
  }
}

/** The reason of an aborted signal. It has the name that Node's own cancelled calls use. */
export class Cancellation extends RefusalError {
  override readonly name = 'AbortError';
}
