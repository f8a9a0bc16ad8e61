import type { Engine } from '../engine';
import { CommandError } from '../errors/errors';
import { Line, MAX_LINE_LENGTH } from '../reading/line';
import { fold } from '../reading/words';
import { isPromise, type MaybePromise } from '../running/maybe-promise';
import type { Source } from '../sources/source';
import type { Redirect } from '../definition/command';
import { Collector } from './collector';
import { type Completions, Offers } from './offers';

/** One request for completions. */
export class Completion {
  /** The line without the word being typed. */
  readonly finished: Line;
  readonly wordStart: number;
  /** The word being typed, folded. */
  readonly partial: string;
  readonly offers: Offers;
  private waiting = 0;
  private onIdle: (() => void) | undefined;
  private followed: Map<Redirect, Set<number>> | undefined;

  constructor(
    readonly engine: Engine,
    readonly caller: Source,
    text: string,
  ) {
    this.wordStart = new Line(text).wordStart(text.length);
    this.finished = new Line(text, this.wordStart);
    this.partial = fold(text.slice(this.wordStart));
    this.offers = new Offers(text, this.wordStart);
  }

  /** Does a part of the work. One that throws or is slow costs only its own suggestions. */
  attempt(part: () => MaybePromise<void>): void {
    try {
      const pending = part();
      if (isPromise(pending)) this.waitFor(pending);
    } catch (cause) {
      this.logFailure(cause);
    }
  }

  waitFor(pending: PromiseLike<void>): void {
    this.waiting++;
    void Promise.resolve(pending)
      .catch((cause: unknown) => this.logFailure(cause))
      .then(() => --this.waiting === 0 && this.onIdle?.());
  }

  /** Each redirect is followed once from a place, or overloaded ones would multiply at every step. */
  mayFollow(redirect: Redirect, start: number): boolean {
    this.followed ??= new Map();
    const starts = this.followed.get(redirect) ?? new Set();
    this.followed.set(redirect, starts);
    return starts.size < starts.add(start).size;
  }

  logFailure(cause: unknown): void {
    if (!(cause instanceof CommandError))
      this.engine.logger.warn('Some suggestions were left out, since finding them failed.', cause);
  }

  /** What has been offered once all parts are done, or after `patience` milliseconds. */
  result(patience: number): MaybePromise<Completions> {
    if (this.waiting === 0) return this.offers.finish();
    return new Promise((resolve) => {
      const timer = this.engine.clock.schedule(patience, () => this.onIdle?.());
      this.onIdle = () => {
        this.onIdle = undefined;
        timer.dispose();
        resolve(this.offers.finish());
      };
    });
  }
}

export function complete(engine: Engine, source: Source, text: string, patience: number): MaybePromise<Completions> {
  if (typeof text !== 'string') return { start: 0, end: 0, suggestions: [] };
  if (text.length > MAX_LINE_LENGTH) return { start: text.length, end: text.length, suggestions: [] };
  const completion = new Completion(engine, source, text);
  completion.attempt(() => new Collector(completion, source, 0).collect(engine.tree.root, 0));
  return completion.result(patience);
}
