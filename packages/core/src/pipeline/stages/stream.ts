import { isPromise, untilAborted } from '../../foundation/async/maybe-promise';
import { yieldToEventLoop } from '../../foundation/time/clock';
import type { CommandContext } from '../actions/context';
import { QUIETLY_CANCELLED } from '../failures/failure';
import type { ActiveLines } from '../runs/active-lines';
import type { Run } from '../runs/run';

type Replies = AsyncGenerator<unknown, unknown> | Generator<unknown, unknown>;

/** A source that takes replies at once would otherwise let an endless stream keep timers and other players out. */
const REPLIES_BETWEEN_PAUSES = 256;

export function isStream(value: unknown): value is Replies {
  if (typeof value !== 'object' || value === null) return false;
  const { next, return: finish } = value as Partial<Replies>;
  return typeof next === 'function' && typeof finish === 'function';
}

/** Sends what a generator yields, at the pace that the caller takes it, and gives what it returns. */
export async function stream(
  replies: Replies,
  { invocation, caller }: Run,
  context: CommandContext,
  active: ActiveLines,
): Promise<unknown> {
  const { signal } = context;
  try {
    for (let count = 1; ; count++) {
      signal.throwIfAborted();
      const step = await active.as(context, () => replies.next());
      if (step.done) return step.value;
      signal.throwIfAborted();
      try {
        const sending = invocation.services.replier.deliver(caller, step.value);
        if (isPromise(sending)) await untilAborted(sending, signal);
      } catch (cause) {
        if (signal.aborted && cause === signal.reason) throw cause;
        // The handler has not failed, so this must not refund its cooldown.
        invocation.services.replier.logUnreachable(caller, cause);
        invocation.cancel(QUIETLY_CANCELLED);
      }
      if (count % REPLIES_BETWEEN_PAUSES === 0) await yieldToEventLoop(invocation.services.clock);
    }
  } finally {
    // A `finally` block may itself yield, and is run to its end all the same.
    let step = await replies.return(undefined);
    for (let count = 0; !step.done && count < REPLIES_BETWEEN_PAUSES; count++) step = await replies.next();
  }
}
