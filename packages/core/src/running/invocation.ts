import type { Engine } from '../engine';
import { Cancellation, Refusal } from '../errors/refusal';
import { type Registration, registration } from '../lifecycle/registration';
import type { Line } from '../reading/line';
import type { Source } from '../sources/source';
import type { SourceSlot } from '../sources/source-resolvers';
import type { MaybePromise } from './maybe-promise';
import type { Leg, Run } from './run';
import { TaskScope } from './task-scope';

interface Resolution {
  readonly slot: SourceSlot;
  readonly source: Source;
  readonly value: MaybePromise<unknown>;
  readonly previous: Resolution | undefined;
}

/** One typed line, from its arrival to its end. With redirects it holds several runs, one after the other. */
export class Invocation implements Leg {
  /** Its place in the order of arrival, which slow types and requirements do not change. */
  readonly number: number;
  /** Why it was cancelled. */
  cancellation: Refusal | undefined;
  /** The innermost run that has begun and not ended. */
  current: Run | undefined = undefined;
  /** The errors of a fan-out that is not itself the line's result. */
  asides: Refusal[] | undefined;
  /** What a fan-out's handlers have returned so far, which is still told if the line is cut short. */
  returned: unknown[] | undefined;
  private rootScope: TaskScope | undefined;
  private watchers: Set<(reason: Refusal) => void> | undefined;
  private resolved: Resolution | undefined;

  constructor(
    readonly engine: Engine,
    readonly caller: Source,
    readonly line: Line,
  ) {
    this.number = engine.linesReceived++;
  }

  // It is its own first leg.
  get invocation(): this {
    return this;
  }

  get source(): Source {
    return this.caller;
  }

  /** The parent of every scope of its runs. */
  get scope(): TaskScope {
    if (!this.rootScope) {
      this.rootScope = new TaskScope(this.engine);
      if (this.cancellation) this.rootScope.cancel(new Cancellation(this.cancellation));
    }
    return this.rootScope;
  }

  cancel(reason: Refusal): void {
    if (this.cancellation) return;
    const own = Object.assign(new Refusal(reason.code, reason.wording), {
      quiet: reason.quiet,
      command: this.current?.command,
    });
    this.cancellation = own;
    this.rootScope?.cancel(new Cancellation(own));
    for (const watcher of [...(this.watchers ?? [])]) watcher(own);
  }

  /** Calls back at once if it is already cancelled. */
  onCancel(watcher: (reason: Refusal) => void): Registration {
    const watchers = (this.watchers ??= new Set());
    if (this.cancellation) watcher(this.cancellation);
    else watchers.add(watcher);
    return registration(() => watchers.delete(watcher));
  }

  /** Runs a resolver at most once for a source. Gives the resolved value or a `Refusal`. */
  resolve(slot: SourceSlot, source: Source): MaybePromise<unknown> {
    for (let known = this.resolved; known; known = known.previous) {
      // After a redirect the same player may stand in another place, and so be another source.
      if (known.slot === slot && known.source === source) return known.value;
    }
    const value = slot.resolve(source);
    this.resolved = { slot, source, value, previous: this.resolved };
    return value;
  }
}
