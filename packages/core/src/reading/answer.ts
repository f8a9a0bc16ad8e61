import type { Arguments } from '../types/argument-type';

/** A type's own failure, as against a player's mistake. */
export class Broken {
  constructor(readonly cause: unknown) {}
}

/** What a type made of the words from some start. */
export interface Answer {
  /** The value, a `Rejection` or a `Broken`. */
  readonly value: unknown;
  /** Just past the last word taken. */
  readonly end: number;
  /** The start of the last word taken. */
  readonly lastWord: number;
  /** It looked for a further word and found none. */
  readonly wantedMore: boolean;
  /** The question, and which parts of it beside the words the answer depends on. */
  readonly stretch: Stretch;
  readonly metFlag: boolean;
  readonly usedArguments: boolean;
}

/** The stretch of a line that a type may read. */
export interface Stretch {
  readonly start: number;
  readonly limit: number;
  readonly stopsAtFlags: boolean;
  readonly args: () => Arguments;
}
