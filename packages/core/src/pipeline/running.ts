import type { Registration } from '../foundation/async/registration';
import { checkKeys } from '../foundation/errors/checks';
import type { Arguments } from '../language/types/argument-type';
import type { Source } from '../world/sources/source';
import type { CommandInfo } from './actions/command-info';
import type { CommandContext } from './actions/context';
import { infoOf } from './actions/describe';
import type { Turns } from './guards/turns';
import type { ActiveLines } from './runs/active-lines';
import { Run } from './runs/run';
import { RunContext } from './runs/run-context';

/** A command that is running, or waiting to. */
export interface RunInfo {
  /** The command that the line was taken for. */
  readonly command: CommandInfo;
  /** Who it runs as. */
  readonly source: Source;
  /** Who typed the line. It differs from `source` only after a redirect. */
  readonly caller: Source;
  /** The values of its arguments and flags, by name. */
  readonly args: Arguments;
  /** The line as typed, without its prefix. */
  readonly line: string;
  /** Its concurrency group. */
  readonly group: string | undefined;
  /** It is `waiting` for its turn or a guard until its handler is called. */
  readonly state: 'waiting' | 'running';
  /** When the line arrived, in milliseconds since 1970. */
  readonly since: number;
}

/** Options of {@link Runs.cancel}. */
export interface CancelOptions {
  /** Only the runs that this source started. */
  readonly source?: Source | undefined;
  /** The run that asks for it, which is spared and whose caller is named to the others. It is `current` unless given. */
  readonly by?: CommandContext | undefined;
}

/** The commands that are running. */
export interface Runs {
  /** The run whose handler is executing at this moment. It is `undefined` after the handler's first `await`. */
  readonly current: CommandContext | undefined;
  /** All runs, or those of one concurrency group, oldest first. One that ends without ever waiting is not listed. */
  list(group?: string): RunInfo[];
  /** Cancels the runs of a concurrency group. It gives their number when they have unwound, or after five seconds. */
  cancel(group: string, options?: CancelOptions): Promise<number>;
  /**
   * Disposes of a registration, and resolves when the runs of its commands have unwound, or after five seconds.
   * The run `except` is neither cancelled nor waited for, so that a command can unload its own plugin.
   */
  unload(registration: Registration, except?: CommandContext): Promise<void>;
}

export class Running implements Runs {
  constructor(
    private readonly active: ActiveLines,
    private readonly turns: Turns,
  ) {}

  get current(): CommandContext | undefined {
    return this.active.current;
  }

  list(group?: string): RunInfo[] {
    return this.active
      .lines()
      .sort((a, b) => a.number - b.number)
      .flatMap(({ current, waitingSince }) => (current instanceof Run ? describeRun(current, waitingSince) : []))
      .filter((run) => group === undefined || run.group === group);
  }

  cancel(group: string, options: CancelOptions = {}): Promise<number> {
    if (typeof group !== 'string')
      throw new TypeError('Name the concurrency group to cancel, as in runs.cancel("body").');
    checkKeys(options, ['source', 'by'], 'cancel');
    const { source, by = this.current } = options;
    return this.turns.stop(group, source, by && RunContext.runOf(by));
  }

  unload(registration: Registration, except?: CommandContext): Promise<void> {
    return this.active.unload(registration, except);
  }
}

function describeRun({ command, source, caller, args, line, hasReachedHandler }: Run, since: number): RunInfo {
  const { group } = command.action.concurrency;
  const state = hasReachedHandler ? 'running' : 'waiting';
  return { command: infoOf(command), source, caller, args, line: line.text, group, state, since };
}
