import { isPromise, type MaybePromise } from '../../foundation/async/maybe-promise';
import type { Logger } from '../../foundation/text/logger';
import { type Clock, withDeadline } from '../../foundation/time/clock';
import type { Claim, Store } from './store';

const DEADLINE = 2000;

export const UNAVAILABLE = Symbol('unavailable');
type Unavailable = typeof UNAVAILABLE;

/** Gives `UNAVAILABLE` promptly for a store that fails or hangs, and logs each outage once. */
export class StoreGate {
  private isDown = false;

  constructor(
    readonly store: Store,
    private readonly clock: Clock,
    private readonly logger: Logger,
  ) {}

  claim(bucket: string, key: string, duration: number): MaybePromise<Claim | number | Unavailable> {
    try {
      const answer = this.store.claim(bucket, key, duration);
      // Nobody acts on a claim that arrives too late.
      return isPromise(answer)
        ? this.inTime(answer, (late) => typeof late === 'object' && this.release(late))
        : this.up(answer);
    } catch (cause) {
      return this.down(cause);
    }
  }

  remaining(bucket: string, key: string): MaybePromise<number | Unavailable> {
    return this.attempt(() => this.store.remaining(bucket, key));
  }

  release(claim: Claim): MaybePromise<unknown> {
    return this.attempt(() => claim.release());
  }

  private attempt<T>(call: () => MaybePromise<T>): MaybePromise<T | Unavailable> {
    try {
      const answer = call();
      return isPromise(answer) ? this.inTime(answer) : this.up(answer);
    } catch (cause) {
      return this.down(cause);
    }
  }

  private inTime<T>(answer: PromiseLike<T>, onLate?: (value: T) => unknown): Promise<T | Unavailable> {
    const pending = Promise.resolve(answer);
    return withDeadline(this.clock, DEADLINE, pending, () => new Error(`No answer within ${DEADLINE} ms.`)).then(
      (value) => this.up(value),
      (cause: unknown) => {
        pending.then(onLate, () => undefined);
        return this.down(cause);
      },
    );
  }

  private up<T>(value: T): T {
    if (this.isDown) this.logger.info('The store answers again.');
    this.isDown = false;
    return value;
  }

  private down(cause: unknown): Unavailable {
    if (!this.isDown)
      this.logger.error('The store is not answering. Commands with a cooldown are refused until it does.', cause);
    this.isDown = true;
    return UNAVAILABLE;
  }
}
