import type { Cooldown } from '../actions/action';
import { TIMED_OUT } from '../failures/failure';
import { whyNoLongerAllowed } from '../guards/access';
import type { CooldownKeeper } from '../guards/cooldown';
import { checkRequirements } from '../guards/requirements';
import type { Turns } from '../guards/turns';
import type { MiddlewareList } from './middleware';
import type { Stage } from './stage';

export function takeTurn(turns: Turns): Stage {
  return {
    when: ({ action: { concurrency } }) =>
      concurrency.mode === 'parallel' ? concurrency.group !== undefined : concurrency.mode !== 'replace',
    run(run) {
      // What was resolved before the turn is stale by then.
      run.invocation.resolved = undefined;
      return turns.take(run);
    },
  };
}

/** Matching has asked once. */
export const checkPermission: Stage = { when: 'after a wait', run: whyNoLongerAllowed };

export const startTimeout: Stage = {
  when: ({ action }) => action.timeout !== undefined,
  run(run) {
    const { invocation, action } = run;
    run.hold(invocation.services.clock.schedule(action.timeout as number, () => invocation.cancel(TIMED_OUT)));
    return undefined;
  },
};

export const meetRequirements: Stage = {
  when: ({ action }) => action.requirements.length > 0,
  run: (run, context) => checkRequirements(run.action.requirements, context),
};

/** Only asked where something would otherwise happen in vain before the cooldown is reserved. */
export function checkCooldown(keeper: CooldownKeeper, middleware: MiddlewareList): Stage {
  return {
    when: ({ action }) =>
      action.cooldown !== undefined &&
      (action.confirm || action.concurrency.mode === 'replace' || middleware.around(action).length > 0),
    run: (run) => keeper.check(run, run.action.cooldown as Cooldown),
  };
}

export function replaceEarlierRun(turns: Turns): Stage {
  return { when: ({ action }) => action.concurrency.mode === 'replace', run: (run) => turns.takeOver(run) };
}
