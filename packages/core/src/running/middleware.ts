import { Refusal, RefusalError } from '../errors/refusal';
import type { Middleware } from '../guards/rules';
import { reserveAndHandle } from './handle';
import { mayGoUnheard } from './maybe-promise';
import type { Outcome, Run } from './run';
import { RunContext } from './run-context';

/** A promise that knows whether anybody has awaited it. */
class Watched<T> extends Promise<T> {
  isWatched = false;

  override then<A = T, B = never>(
    onValue?: ((value: T) => A | PromiseLike<A>) | null,
    onError?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.isWatched = true;
    return super.then(onValue, onError);
  }
}

/** Calls each middleware around the next, and the handler in the middle. */
export async function throughMiddleware(
  [middleware, ...inner]: readonly Middleware[],
  run: Run,
  context: RunContext,
): Promise<Outcome> {
  if (run.stopped) return run.stopped;
  // The handler has its own scope, so that middleware can outlive and catch its failure.
  if (!middleware) return RunContext.within(new RunContext(run, context), reserveAndHandle);

  const next: { pending?: Promise<unknown>; given?: Watched<unknown>; isTooLate?: boolean } = {};
  const callNext = (): Promise<unknown> => {
    if (next.pending ?? next.isTooLate) throw new Error('Middleware may call next() once, and only before it returns.');
    const pending = throughMiddleware(inner, run, context).then((outcome) => {
      if (outcome instanceof Refusal) throw new RefusalError(outcome);
      return outcome;
    });
    next.pending = pending;
    next.given = new Watched((resolve) => resolve(pending));
    void mayGoUnheard(next.given);
    next.given.isWatched = false;
    return next.given;
  };

  try {
    const value = await middleware(context, callNext);
    // Middleware that forgot to await next() does not end the run early, or hide its failure.
    const unawaited = next.given?.isWatched ? undefined : await next.pending;
    return value ?? unawaited;
  } finally {
    next.isTooLate = true;
    await next.pending?.catch(() => undefined);
  }
}
