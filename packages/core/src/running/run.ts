import { Refusal } from '../errors/refusal';
import type { Line } from '../reading/line';
import type { Source } from '../sources/source';
import type { Command } from '../definition/command';
import type { Arguments } from '../types/argument-type';
import type { Invocation } from './invocation';

/** The handler's value, or a `Refusal`. */
export type Outcome = unknown;

/** Where in a line, and as whom, a command is looked for. */
export interface Leg {
  readonly invocation: Invocation;
  readonly line: Line;
  readonly source: Source;
  /** The redirect that handed on to here. */
  readonly parent?: Run | undefined;
  /** After `confirm`: the commands that the line must match again, in order. */
  readonly confirmed?: readonly Command[] | undefined;
}

/** One matched command on its way through the guards and its handler. */
export class Run implements Leg {
  readonly invocation: Invocation;
  readonly line: Line;
  readonly source: Source;
  readonly parent: Run | undefined;
  readonly confirmed: readonly Command[] | undefined;
  /** How many sources a redirect hands on to. */
  branches = 1;
  private cleanups: (() => void)[] | undefined;

  constructor(
    leg: Leg,
    readonly command: Command,
    readonly args: Arguments,
    /** The handler's first parameter. */
    readonly resolved: unknown,
    /** Where the rest of the line starts, for a redirect. */
    readonly rest: number,
  ) {
    this.invocation = leg.invocation;
    this.line = leg.line;
    this.source = leg.source;
    this.parent = leg.parent;
    this.confirmed = leg.confirmed;
  }

  get caller(): Source {
    return this.invocation.caller;
  }

  /** How many redirects lead to it. */
  get depth(): number {
    return this.parent ? this.parent.depth + 1 : 0;
  }

  /** The product of its branches and those of the redirects before it. */
  get fanOut(): number {
    return this.branches * (this.parent?.fanOut ?? 1);
  }

  get isDisposed(): boolean {
    return this.command.disposed || this.parent?.isDisposed === true;
  }

  /** Why it must go no further. */
  get stopped(): Refusal | undefined {
    return this.invocation.cancellation ?? (this.command.disposed ? Refusal.cancelled() : undefined);
  }

  onEnd(cleanup: () => void): void {
    (this.cleanups ??= []).push(cleanup);
  }

  end(): void {
    this.invocation.current = this.parent;
    if (this.cleanups) for (const cleanup of this.cleanups) cleanup();
  }
}
