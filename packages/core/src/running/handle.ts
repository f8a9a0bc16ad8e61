import { Cancellation, Refusal } from '../errors/refusal';
import type { Claim } from '../store/store';
import { andThen, isPromise, type MaybePromise } from './maybe-promise';
import type { Outcome, Run } from './run';
import { RunContext } from './run-context';
import { isStream, stream } from './stream';

/** Reserves the cooldown, calls the handler, and refunds the cooldown when that fails. */
export function reserveAndHandle(run: Run, context: RunContext): MaybePromise<Outcome> {
  const claim = run.command.cooldown?.reserve(run);
  if (claim === undefined) return callHandler(run, context);
  return isPromise(claim)
    ? claim.then((late) => handleClaimed(run, context, late))
    : handleClaimed(run, context, claim);
}

function callHandler(run: Run, context: RunContext): MaybePromise<Outcome> {
  const value = run.command.handler(run.resolved as never, run.args as never, context);
  if (typeof value !== 'object') return value;
  return andThen(value, (settled) => (isStream(settled) ? stream(settled, run, context) : settled));
}

function handleClaimed(run: Run, context: RunContext, claim: Claim | Refusal): MaybePromise<Outcome> {
  if (claim instanceof Refusal) return claim;
  const { stopped } = run;
  if (stopped) return andThen(run.invocation.engine.gate.release(claim), () => stopped);
  try {
    // The work that the handler launches has ended, or failed, by the time that the claim is judged.
    const outcome = RunContext.within(context, callHandler);
    if (!isPromise(outcome)) return keepOrRefund(run, claim, outcome);
    return Promise.resolve(outcome).then(
      (late) => keepOrRefund(run, claim, late),
      (thrown: unknown) => refundAndRethrow(run, claim, thrown),
    );
  } catch (thrown) {
    return refundAndRethrow(run, claim, thrown);
  }
}

// A redirect fails by returning the refusal of the command that it handed on to.
function keepOrRefund(run: Run, claim: Claim, outcome: Outcome): MaybePromise<Outcome> {
  return outcome instanceof Refusal ? andThen(refund(run, claim), () => outcome) : outcome;
}

function refundAndRethrow(run: Run, claim: Claim, thrown: unknown): MaybePromise<never> {
  return andThen(thrown instanceof Cancellation ? undefined : refund(run, claim), () => {
    throw thrown;
  });
}

// After a timeout or a cancel the reward may already have been given.
function refund({ invocation }: Run, claim: Claim): MaybePromise<unknown> {
  return invocation.cancellation ? undefined : invocation.engine.gate.release(claim);
}
