import { Refusal, RefusalError } from '../errors/refusal';
import type { Middleware } from '../guards/rules';
import { reserveAndHandle } from './handle';
import type { Outcome, Run } from './run';
import { RunContext } from './run-context';

/** Calls each middleware around the next, and the handler in the middle. */
export async function throughMiddleware(
  [middleware, ...inner]: readonly Middleware[],
  run: Run,
  context: RunContext,
): Promise<Outcome> {
  if (run.stopped) return run.stopped;
  // The handler has its own scope, so that middleware can outlive and catch its failure.
  if (!middleware) return RunContext.within(new RunContext(run, context), reserveAndHandle);

  const next: { pending?: Promise<unknown>; isSettled?: boolean; isTooLate?: boolean } = {};
  const callNext = (): Promise<unknown> => {
    if (next.pending ?? next.isTooLate) throw new Error('Middleware may call next() once, and only before it returns.');
    next.pending = throughMiddleware(inner, run, context).then((outcome) => {
      if (outcome instanceof Refusal) throw new RefusalError(outcome);
      return outcome;
    });
    const settle = (): void => void (next.isSettled = true);
    next.pending.then(settle, settle);
    return next.pending;
  };

  try {
    const value = await middleware(context, callNext);
    // Middleware that forgot to await next() does not end the run early, or hide its failure.
    const unawaited = next.isSettled ? undefined : await next.pending;
    return value ?? unawaited;
  } finally {
    next.isTooLate = true;
    await next.pending?.catch(() => undefined);
  }
}
