import { andThen, isPromise, type MaybePromise } from '../../foundation/async/maybe-promise';
import type { Claim } from '../../world/stores/store';
import type { Cooldown } from '../actions/action';
import { Cancellation, Failure, type Outcome } from '../failures/failure';
import type { CooldownKeeper } from '../guards/cooldown';
import type { Run } from '../runs/run';
import { RunContext } from '../runs/run-context';
import type { Flow, Stage } from './stage';

/** Takes the cooldown just before the handler, and refunds it when that fails. */
export function reserveCooldown(keeper: CooldownKeeper): Stage {
  function spend(run: Run, context: RunContext, claim: Claim | Failure, rest: Flow['proceed']): MaybePromise<Outcome> {
    if (claim instanceof Failure) return claim;
    try {
      // The work that the handler launches has ended, or failed, by the time that the claim is judged.
      const outcome = RunContext.within(context, rest);
      return !isPromise(outcome) && outcome.ok ? outcome : refundUnlessOk(run, claim, outcome);
    } catch (thrown) {
      return refundAndRethrow(run, claim, thrown);
    }
  }

  function refundUnlessOk(run: Run, claim: Claim, outcome: MaybePromise<Outcome>): MaybePromise<Outcome> {
    if (!isPromise(outcome)) return outcome.ok ? outcome : andThen(keeper.refund(run, claim), () => outcome);
    return outcome.then(
      (late) => refundUnlessOk(run, claim, late),
      (thrown: unknown) => refundAndRethrow(run, claim, thrown),
    );
  }

  function refundAndRethrow(run: Run, claim: Claim, thrown: unknown): MaybePromise<never> {
    const isKept = thrown instanceof Cancellation && run.hasReachedHandler;
    return andThen(isKept ? undefined : keeper.refund(run, claim), () => {
      throw thrown;
    });
  }

  return {
    when: ({ action }) => action.cooldown !== undefined,
    run(run, context, flow) {
      const claim = keeper.reserve(run, run.action.cooldown as Cooldown);
      if (isPromise(claim)) return claim.then((late) => spend(run, context, late, flow.resume));
      return claim && spend(run, context, claim, flow.proceed);
    },
  };
}
