import { type Clock, realClock, withDeadline } from '../../foundation/time/clock';
import type { Store, Swap } from '../stores/store';

/** How long a write may keep losing races, and how long one attempt may hold its keys. */
export const WRITE_TIMEOUT = 30_000;
const LONGEST_BACKOFF = 20;
const STUCK = 'its change did not finish. A change must not wait for a write to the same key';

type Texts = readonly (string | undefined)[];

/** An atomic change to the text under some of a store's keys. */
export interface Write {
  readonly keys: readonly string[];
  /** Gives the new texts for the current ones. It may be called many times. */
  change(current: Texts): Promise<Texts>;
  timeoutError(reason: string): Error;
}

/**
 * Makes the writes of a manager's collections. Those to one key wait in order within the process; between processes, a
 * compare-and-swap decides and the loser tries again. No lock is stored, so a killed process holds nobody up.
 */
export class Writer {
  /** Resolves when the last write that was queued for the key has ended. */
  private readonly queues = new Map<string, Promise<unknown>>();

  constructor(
    private readonly store: Store,
    readonly clock: Clock,
  ) {}

  async write(write: Write): Promise<void> {
    const { queues } = this;
    const done = Promise.all(write.keys.flatMap((key) => queues.get(key) ?? [])).then(() => this.retry(write));
    const ended = done.catch(() => undefined);
    for (const key of write.keys) queues.set(key, ended);
    await ended;
    for (const key of write.keys) if (queues.get(key) === ended) queues.delete(key);
    return done;
  }

  /** Resolves when no write is left. */
  async idle(): Promise<void> {
    while (this.queues.size > 0) await Promise.all(this.queues.values());
  }

  private async retry(write: Write): Promise<void> {
    const deadline = this.clock.monotonic() + WRITE_TIMEOUT;
    for (let losses = 0; !(await this.attempt(write)); losses++) {
      if (this.clock.monotonic() >= deadline) throw write.timeoutError('another process kept writing first');
      // In real time, like the other process, and random, so that the two do not collide again.
      const backoff = Math.random() * Math.min(losses, LONGEST_BACKOFF);
      if (backoff > 0) await new Promise<void>((resolve) => realClock(this.clock).schedule(backoff, resolve));
    }
  }

  private async attempt(write: Write): Promise<boolean> {
    const { keys } = write;
    const current = await Promise.all(keys.map(async (key) => this.store.read(key)));
    const swapTo = (next: Texts): Promise<boolean> =>
      this.swap(keys.map((key, index) => ({ key, expected: current[index], value: next[index] })));
    let next: Texts;
    try {
      // A change that awaits a write to its own key would otherwise block that key for good.
      next = await withDeadline(this.clock, WRITE_TIMEOUT, write.change(current), () => write.timeoutError(STUCK));
    } catch (error) {
      // Keys are read one by one, so the change may have refused values that never existed together.
      if (keys.length > 1 && !(await swapTo(current))) return false;
      throw error;
    }
    return swapTo(next);
  }

  private async swap(swaps: readonly Swap[]): Promise<boolean> {
    const [first] = swaps;
    if (swaps.length > 1) return this.store.swapAll?.(swaps) ?? false;
    return !first || this.store.swap(first.key, first.expected, first.value);
  }
}
