import type { Registration } from '../../foundation/async/registration';
import { type Clock, waitAtMost } from '../../foundation/time/clock';
import type { Source } from '../../world/sources/source';
import type { Command } from '../actions/action';
import type { CommandContext } from '../actions/context';
import { CANCELLED, Failure, type Outcome } from '../failures/failure';
import { commandsOf, type Invocation } from './invocation';
import { RunContext } from './run-context';

/** How long a cancelled run that ignores its signal keeps others waiting. */
export const GRACE_PERIOD = 5000;
const MAX_UNWINDING = 10_000;

/** The lines that are waiting for something. One that ends without waiting is never listed. */
export class ActiveLines {
  current: CommandContext | undefined = undefined;
  isClosed = false;
  private readonly byCaller = new Map<string, Set<Invocation>>();
  /** The ends of cancelled lines, with the `order` of their commands. Nothing else is kept, and only for the newest, since some never end. */
  private readonly unwinding = new Map<Promise<void>, readonly number[]>();
  private unloading: { readonly removed: Set<number>; readonly except: Invocation | undefined } | undefined;

  constructor(private readonly clock: Clock) {}

  /** Calls an author's code with `context` as the current run. */
  as<T>(context: CommandContext, work: () => T): T {
    const outer = this.current;
    this.current = context;
    try {
      return work();
    } finally {
      this.current = outer;
    }
  }

  /** The outcome of `work`, or the cancellation as soon as there is one. */
  follow(invocation: Invocation, work: PromiseLike<Outcome>, signal: AbortSignal | undefined): Promise<Outcome> {
    const { id } = invocation.caller;
    const lines = this.byCaller.get(id) ?? new Set();
    this.byCaller.set(id, lines.add(invocation));
    invocation.waitingSince = this.clock.now();
    return new Promise((resolve) => {
      const abort = (): void => invocation.cancel(CANCELLED);
      const answer = (outcome: Outcome): void => {
        if (lines.delete(invocation) && lines.size === 0) this.byCaller.delete(id);
        signal?.removeEventListener('abort', abort);
        resolve(outcome);
      };
      const end: Promise<void> = Promise.resolve(work)
        .catch((thrown: unknown) => Failure.fromThrown(thrown))
        .then((outcome) => {
          watch.dispose();
          this.unwinding.delete(end);
          answer(outcome);
        });
      const forget = (reason: Failure): void => {
        const orders = commandsOf(invocation.current).map(({ order }) => order);
        this.unwinding.set(end, orders);
        const [oldest = end] = this.unwinding.keys();
        if (this.unwinding.size > MAX_UNWINDING) this.unwinding.delete(oldest);
        answer(reason);
      };
      const watch = invocation.onCancel(forget);
      signal?.addEventListener('abort', abort);
      // Any of these may have happened before the line first waited.
      if (invocation.cancellation) forget(invocation.cancellation);
      else if (signal?.aborted || this.isClosed || invocation.hasLostCommand) abort();
    });
  }

  /** The lines of one caller, or of all, that are not cancelled. */
  lines(caller?: Source): Invocation[] {
    return caller
      ? [...(this.byCaller.get(caller.id) ?? [])]
      : [...this.byCaller.values()].flatMap((lines) => [...lines]);
  }

  cancelWhere(test: (invocation: Invocation) => boolean, reason: Failure): void {
    for (const invocation of this.lines()) if (test(invocation)) invocation.cancel(reason);
  }

  /** Cancels the runs of a command that has been disposed of, except one that did so itself. */
  noteRemoved(command: Command): void {
    this.unloading?.removed.add(command.order);
    const disposer = this.unloading?.except ?? (this.current && RunContext.runOf(this.current).invocation);
    if (disposer?.hasLostCommand) disposer.outlivesCommand = true;
    if (this.byCaller.size > 0) this.cancelWhere(({ hasLostCommand }) => hasLostCommand, CANCELLED);
  }

  async unload(registration: Registration, except?: CommandContext): Promise<void> {
    const [outer, removed] = [this.unloading, new Set<number>()];
    this.unloading = { removed, except: except && RunContext.runOf(except).invocation };
    try {
      registration.dispose();
    } finally {
      this.unloading = outer;
    }
    const ends = [...this.unwinding]
      .filter(([, orders]) => orders.some((each) => removed.has(each)))
      .map(([end]) => end);
    if (ends.length > 0) await waitAtMost(this.clock, GRACE_PERIOD, Promise.all(ends));
  }

  /** Cancels all lines, and waits for them and for `others`. Gives the number that are still going after `limit`. */
  async cancelAll(limit: number, others: readonly PromiseLike<unknown>[]): Promise<number> {
    this.cancelWhere(() => true, CANCELLED);
    await waitAtMost(this.clock, limit, Promise.all([...this.unwinding.keys(), ...others]));
    return this.unwinding.size;
  }
}
