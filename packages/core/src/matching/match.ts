import type { Command } from '../definition/command';
import type { Arguments } from '../types/argument-type';

/** The command that a line means. */
export class Match {
  constructor(
    readonly command: Command,
    readonly args: Arguments,
    /** Where the rest of the line starts, for a redirect. */
    readonly rest: number,
  ) {}
}
