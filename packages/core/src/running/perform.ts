import { Refusal } from '../errors/refusal';
import { logIfInternal } from '../errors/report';
import type { Guard } from '../guards/sequence';
import { reserveAndHandle } from './handle';
import { andThen, isPromise, type MaybePromise } from './maybe-promise';
import { throughMiddleware } from './middleware';
import type { Outcome, Run } from './run';
import { RunContext } from './run-context';

/** Takes a match through its guards, middleware and handler. It neither throws nor rejects. */
export function perform(run: Run): MaybePromise<Outcome> {
  run.invocation.current = run;
  try {
    const outcome = RunContext.within(new RunContext(run), passGuards);
    if (!isPromise(outcome)) return finish(run, outcome);
    return Promise.resolve(outcome).then(
      (late) => finish(run, late),
      (thrown: unknown) => finishThrown(run, thrown),
    );
  } catch (thrown) {
    return finishThrown(run, thrown);
  }
}

function finish(run: Run, outcome: Outcome): Outcome {
  run.end();
  if (outcome instanceof Refusal && !outcome.handlers) outcome.command ??= run.command;
  return outcome;
}

function finishThrown(run: Run, thrown: unknown): Outcome {
  const { invocation } = run;
  const refusal = finish(run, Refusal.fromThrown(thrown)) as Refusal;
  // The caller has had their answer, so this is the only place where a late failure can show.
  if (invocation.cancellation) logIfInternal(invocation.engine, refusal, run.caller, run.line);
  return invocation.cancellation ?? refusal;
}

function passGuards(run: Run, context: RunContext, from = 0): MaybePromise<Outcome> {
  const { guards } = run.command;
  for (let index = from; index < guards.length; index++) {
    const refusal = run.stopped ?? (guards[index] as Guard)(run, context);
    if (isPromise(refusal)) return refusal.then((late) => late ?? passGuards(run, context, index + 1));
    if (refusal) return refusal;
  }
  return run.stopped ?? enter(run, context);
}

function enter(run: Run, context: RunContext): MaybePromise<Outcome> {
  const { command, invocation } = run;
  const shared = command.forwards ? undefined : invocation.engine.middleware;
  if (command.middleware.length === 0 && !shared?.length) return reserveAndHandle(run, context);
  const chain = [...(shared ?? []), ...command.middleware];
  return andThen(command.cooldown?.check(run), (refusal) => refusal ?? throughMiddleware(chain, run, context));
}
