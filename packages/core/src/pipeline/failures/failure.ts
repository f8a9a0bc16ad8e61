import { CommandError, type ErrorCode } from '../../foundation/errors/errors';
import { say } from '../../foundation/messages/catalogue';
import type { Wording } from '../../foundation/messages/message';
import type { Explanation } from '../../language/diagnosis/explain';
import type { Action } from '../actions/action';
import type { RequirementRule } from '../actions/rules';

/** What is known about a failure beside its code and wording. An `Explanation` of the language is such a set. */
export interface FailureFacts extends Omit<Explanation<Action>, 'code' | 'wording'> {
  readonly requirement?: RequirementRule;
  readonly remaining?: number;
  /** Whether the source is told, where that is not up to the `silent` option. */
  readonly told?: 'always' | 'never';
}

/** An error on its way to the source. It is a value and not an `Error`, since most lines of a public bot are refused. */
export class Failure {
  readonly ok = false;

  constructor(
    readonly code: ErrorCode,
    readonly wording: Wording,
    readonly facts: FailureFacts = {},
  ) {}

  static fromThrown(cause: unknown): Failure {
    if (cause instanceof FailureError) return cause.failure;
    return cause instanceof CommandError
      ? new Failure('failed', cause.wording, { thrown: { cause } })
      : new Failure('internal', say('error.internal'), { thrown: { cause } });
  }

  with(facts: FailureFacts): Failure {
    return new Failure(this.code, this.wording, { ...this.facts, ...facts });
  }
}

export interface Success {
  readonly ok: true;
  readonly value: unknown;
}

/** How a run ends. */
export type Outcome = Success | Failure;

export const CANCELLED = new Failure('cancelled', say('error.cancelled'));
export const QUIETLY_CANCELLED = CANCELLED.with({ told: 'never' });
export const TIMED_OUT = new Failure('timeout', say('error.timeout'));

export const NO_ANSWER = new Failure('timeout', say('error.timeout.answer'));

/** Carries a failure through an author's code, such as middleware. */
export class FailureError extends CommandError {
  constructor(readonly failure: Failure) {
    super(failure.wording);
  }
}

/** The reason of an aborted signal. It has the name that Node's own cancelled calls use. */
export class Cancellation extends FailureError {
  override readonly name = 'AbortError';
}

/** An outcome as an author's code gets it: returned or thrown. */
export function valueOrThrow(outcome: Outcome): unknown {
  if (outcome.ok) return outcome.value;
  throw new FailureError(outcome);
}

/** Like `isPromise`, which sees too many kinds of value to be compiled as well as this is. */
export function isPending<T>(outcome: { readonly ok: boolean } | PromiseLike<T>): outcome is PromiseLike<T> {
  return (outcome as Partial<Success>).ok === undefined;
}

const BUGS = [TypeError, ReferenceError, RangeError, SyntaxError];

/**
 * Whether a library probably threw this because its work was cancelled, as a pathfinder does when its goal is taken
 * away. Work that ran out of time may have been broken all along, so there the error has to say so itself.
 */
export function isDueToCancel(error: unknown, reason: Failure): boolean {
  const { name, message, cause } = Object(error) as Partial<Error>;
  if (name === 'AbortError' || cause instanceof Cancellation) return true;
  if (BUGS.some((bug) => name === bug.name)) return false;
  return (
    reason.code === 'cancelled' || /abort|cancel|stopped|changed|interrupt/i.test(`${name ?? ''} ${message ?? ''}`)
  );
}
