import type { Registration } from '../async/registration';
import { DefinitionError } from '../errors/errors';

/** The only way that Commandry learns the time or waits, so that tests can replace it. */
export interface Clock {
  /** Milliseconds since 1970. It jumps when the system clock is set. */
  now(): number;
  /** Milliseconds since an arbitrary moment. It never goes back. */
  monotonic(): number;
  /** Calls back once after `delay` monotonic milliseconds, however many. A `background` timer keeps no process alive. */
  schedule(delay: number, callback: () => void, options?: { readonly background?: boolean }): Registration;
}

const LONGEST_TIMEOUT = 2 ** 31 - 1;

/** The machine's clock. */
export const systemClock: Clock = {
  now: () => Date.now(),
  monotonic: () => performance.now(),
  schedule(delay, callback, options) {
    let timer: ReturnType<typeof setTimeout>;
    const wait = (left: number): void => {
      timer =
        left > LONGEST_TIMEOUT
          ? setTimeout(wait, LONGEST_TIMEOUT, left - LONGEST_TIMEOUT)
          : setTimeout(callback, Math.max(0, left));
      // Outside Node a timer is a number.
      if (options?.background && typeof timer === 'object') timer.unref();
    };
    wait(delay);
    return { dispose: () => clearTimeout(timer) };
  },
};

/** The machine's clock, whichever clock the manager has. In a runtime without timers, `given` is the only one. */
export function realClock(given?: Clock): Clock {
  if (typeof setTimeout === 'function' && typeof performance === 'object') return systemClock;
  if (given) return given;
  throw new DefinitionError('This runtime lacks setTimeout or performance.now, so the option "clock" is required.');
}

/** Lets timers and other players in. */
export function yieldToEventLoop(clock: Clock): Promise<void> {
  return new Promise((resolve) => realClock(clock).schedule(0, resolve));
}

/** Settles as `work` does, or rejects with what `timeoutError` gives after `limit` milliseconds. */
export function withDeadline<T>(clock: Clock, limit: number, work: Promise<T>, timeoutError: () => Error): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = clock.schedule(limit, () => reject(timeoutError()));
    work.finally(() => timer.dispose()).then(resolve, reject);
  });
}

/** Resolves when `work` has settled, or after `limit` milliseconds. */
export async function waitAtMost(clock: Clock, limit: number, work: Promise<unknown>): Promise<void> {
  await withDeadline(clock, limit, work, () => new Error('Out of time.')).catch(() => undefined);
}
