import type { Inheritance } from '../definition/inheritance';
import { Refusal } from '../errors/refusal';
import { say } from '../messages/catalogue';
import type { CommandContext } from '../running/context';
import type { MaybePromise } from '../running/maybe-promise';
import type { Run } from '../running/run';
import { Pool } from '../tree/pool';
import { mayUse, refusalOfAccess } from './access';
import { checkRequirements } from './requirements';

/** One step between a match and its middleware. */
export type Guard = (run: Run, context: CommandContext) => MaybePromise<Refusal | undefined>;

const sequences = new Pool<readonly Guard[]>();

const takeTurn: Guard = (run) => run.invocation.engine.turns.take(run);
const keepAccess: Guard = (run) => (mayUse(run.command, run) ? undefined : refusalOfAccess(run.command, run));
const meetRequirements: Guard = (run, context) => checkRequirements(run.command.requirements, context);
const haveCooledDown: Guard = (run) => run.command.cooldown?.check(run);
const beConfirmed: Guard = (run) =>
  run.confirmed?.[0] === run.command ? undefined : run.invocation.engine.confirmations.ask(run);

function startTimeout(timeout: number): Guard {
  return (run) => {
    const { invocation } = run;
    const timer = invocation.engine.clock.schedule(timeout, () =>
      invocation.cancel(new Refusal('timeout', say('error.timeout'))),
    );
    run.onEnd(() => timer.dispose());
    return undefined;
  };
}

/** The guards that a command needs, in order. */
export function guardsOf({ concurrency, requirements, cooldown, confirm, timeout }: Inheritance): readonly Guard[] {
  const guards = [
    // A queued run is judged when its turn comes: by then the money may be spent, or the permission gone.
    ...(concurrency === 'queue' || concurrency === 'refuse' ? [takeTurn, keepAccess] : []),
    ...(timeout === undefined ? [] : [startTimeout(timeout)]),
    ...(requirements.length > 0 ? [meetRequirements] : []),
    ...(cooldown !== undefined && (confirm || concurrency === 'replace') ? [haveCooledDown] : []),
    ...(confirm ? [beConfirmed] : []),
    // Only a run that will go ahead replaces the one before it.
    ...(concurrency === 'replace' ? [takeTurn, keepAccess] : []),
  ];
  return sequences.share(
    [concurrency, requirements.length > 0, cooldown !== undefined, confirm, timeout].join(),
    () => guards,
  );
}
