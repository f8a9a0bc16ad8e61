import { requireDuration } from '../definition/checks';
import { CommandError } from '../errors/errors';
import { Cancellation, Refusal } from '../errors/refusal';
import type { Registration } from '../lifecycle/registration';
import type { Logger } from '../text/logger';
import type { Clock } from '../time/clock';
import type { Duration } from '../time/duration';
import type { Job, Launcher, Scope } from './context';
import { type MaybePromise, mayGoUnheard } from './maybe-promise';
import { Slots } from './slots';

type Work<T> = (scope: Scope) => MaybePromise<T>;

interface Services {
  readonly clock: Clock;
  readonly logger: Logger;
}

const cancellation = (): Cancellation => new Cancellation(Refusal.cancelled());

/** Structured concurrency: a scope ends after its children, cancels them with itself, and fails when one of them does. */
export class TaskScope implements Scope {
  private readonly controller = new AbortController();
  private readonly children = new Set<TaskScope>();
  /** The ends of its jobs. These never reject. */
  private readonly jobs = new Set<Promise<void>>();
  /** Rejected on cancel. Listeners on the signal would make Node warn of a leak from the eleventh on. */
  private readonly sleepers = new Map<Registration, (reason: Error) => void>();
  private readonly unseenFailures = new Map<Job<unknown>, unknown>();
  private failure: { readonly error: unknown } | undefined;
  private ended = false;

  constructor(
    private readonly services: Services,
    private readonly parent?: TaskScope,
  ) {
    parent?.children.add(this);
    if (parent?.signal.aborted) this.cancel(parent.signal.reason as Error);
  }

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  readonly launch = <T>(work: Work<T>): Job<T> => this.start(work, false);

  readonly supervise = <T>(work: Work<T>): Job<T> => this.start(work, true);

  readonly limit = (count: number): Launcher => {
    const slots = new Slots(count);
    return { launch: (work) => this.start(work, false, slots), supervise: (work) => this.start(work, true, slots) };
  };

  readonly sleep = (duration: Duration): Promise<void> => {
    const delay = requireDuration(duration, 'sleep');
    const sleeping = new Promise<void>((resolve, reject) => {
      this.signal.throwIfAborted();
      const timer = this.services.clock.schedule(delay, () => {
        this.sleepers.delete(timer);
        resolve();
      });
      this.sleepers.set(timer, reject);
    });
    // A sleep that lost a race is still rejected on cancel, with nobody listening.
    return mayGoUnheard(sleeping);
  };

  cancel(reason: Error): void {
    if (this.signal.aborted) return;
    this.controller.abort(reason);
    for (const reject of this.sleepers.values()) reject(reason);
    this.dropSleepers();
    for (const child of this.children) child.cancel(reason);
  }

  /** Waits for `body` and then for all jobs. Throws the first failure, or the reason of a cancel. */
  async join<T>(body: () => MaybePromise<T>): Promise<T> {
    let value: T | undefined;
    try {
      value = await body();
    } catch (error) {
      this.fail(error);
    }
    while (this.jobs.size > 0) await Promise.all(this.jobs);
    this.end();
    if (this.failure) throw this.failure.error;
    this.signal.throwIfAborted();
    return value as T;
  }

  /** From here on it launches nothing. */
  end(): void {
    this.ended = true;
    this.dropSleepers();
    this.parent?.children.delete(this);
    for (const error of this.unseenFailures.values()) this.services.logger.error('Supervised work failed.', error);
    this.unseenFailures.clear();
  }

  private dropSleepers(): void {
    for (const timer of this.sleepers.keys()) timer.dispose();
    this.sleepers.clear();
  }

  private start<T>(work: Work<T>, supervised: boolean, slots?: Slots): Job<T> {
    const child = new TaskScope(this.services, this);
    if (this.ended) {
      this.services.logger.error('Work was launched after its run had ended, so it was not started.');
      child.cancel(cancellation());
    }
    let isAwaited = false;
    const job: Job<T> = {
      cancel: () => child.cancel(cancellation()),
      then: (onValue, onError) => {
        isAwaited = true;
        this.unseenFailures.delete(job);
        return result.then(onValue, onError);
      },
    };
    // A failure cancels the siblings before its slot passes to one of them.
    const begin = async (): Promise<T> => {
      try {
        return await child.join(() => (child.signal.aborted ? (undefined as T) : work(child)));
      } catch (error) {
        if (error instanceof Cancellation) throw error;
        if (!supervised) this.fail(error);
        else if (!isAwaited) this.unseenFailures.set(job, error);
        throw error;
      }
    };
    const result = slots ? slots.use(begin, child.signal) : begin();
    const forget = (): void => void this.jobs.delete(end);
    const end = result.then(forget, forget);
    this.jobs.add(end);
    return job;
  }

  private fail(error: unknown): void {
    if (!this.signal.aborted) {
      if (!(error instanceof Cancellation)) this.failure = { error };
      this.cancel(error instanceof Cancellation ? error : cancellation());
    } else if (error !== this.failure?.error && !isExpectedAfterCancel(error)) {
      this.services.logger.error('Work failed while it was being cancelled.', error);
    }
  }
}

function isExpectedAfterCancel(error: unknown): boolean {
  return error instanceof CommandError || (error as Partial<Error> | undefined)?.name === 'AbortError';
}
