import type { CommandInfo } from '../definition/command-info';
import type { RequirementRule } from '../guards/rules';
import { Message, type Wording } from '../messages/message';
import type { ArgumentType } from '../types/argument-type';

/** Why a line was not run, or did not finish. */
export type ErrorCode =
  | 'unknown-command'
  | 'unknown-subcommand'
  | 'missing-subcommand'
  | 'missing-argument'
  | 'extra-argument'
  | 'invalid-argument'
  | 'out-of-range'
  | 'unclosed-quote'
  | 'unknown-flag'
  | 'missing-flag'
  | 'duplicate-flag'
  | 'missing-flag-value'
  | 'unexpected-flag-value'
  | 'no-permission'
  | 'wrong-source'
  | 'requirement-failed'
  | 'cooldown'
  | 'confirmation-required'
  | 'nothing-to-confirm'
  | 'busy'
  | 'rate-limited'
  | 'input-too-long'
  | 'timeout'
  | 'cancelled'
  | 'failed'
  | 'internal';

/** What went wrong with a line, as plain data. */
export interface CommandFailure {
  readonly code: ErrorCode;
  /** All that the source is told, which may be several lines. */
  readonly message: string;
  /** Offsets of the words at fault in the line. They are equal where something is missing. */
  readonly start: number;
  readonly end: number;
  /** The usable command that the line was taken for. */
  readonly command?: CommandInfo;
  /** The type that refused an argument. */
  readonly type?: ArgumentType;
  /** The requirement that failed. */
  readonly requirement?: RequirementRule;
  /** The milliseconds left on a cooldown. */
  readonly remaining?: number;
  /** What was thrown. */
  readonly cause?: unknown;
}

/** How a line ended. `value` is what the handler returned. */
export type CommandResult =
  { readonly ok: true; readonly value: unknown } | { readonly ok: false; readonly error: CommandFailure };

/** Throw it from a handler, type, resolver or requirement to tell the source why not. Anything else thrown is only logged. */
export class CommandError extends Error {
  override readonly name: string = 'CommandError';

  constructor(
    readonly wording: Wording,
    options?: { readonly cause?: unknown },
  ) {
    super(wording instanceof Message ? wording.template : String(wording), options);
  }
}

/** A mistake in how a command, type or task is declared. Its message names the place and the mend. */
export class DefinitionError extends Error {
  override readonly name: string = 'DefinitionError';
}
