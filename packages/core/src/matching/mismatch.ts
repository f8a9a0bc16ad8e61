import type { ErrorCode } from '../errors/errors';
import type { Broken } from '../reading/answer';
import type { Element } from '../tree/pattern';
import type { Rejection } from '../types/argument-type';
import type { Attempt } from './reading';

/** What is wrong at some place in a line. */
export class Fault {
  constructor(
    readonly code: ErrorCode,
    readonly start: number,
    readonly end: number,
    /** What was expected there. */
    readonly element?: Element,
    readonly reason?: Rejection | Broken,
    /** How far the reading got, which is past `start` in a type of several words. */
    readonly progress = start,
  ) {}
}

/** Why one command does not match. */
export interface Mismatch extends Attempt {
  readonly fault: Fault;
}
