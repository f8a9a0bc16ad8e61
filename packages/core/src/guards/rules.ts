import type { Wording } from '../messages/message';
import type { CommandContext } from '../running/context';
import type { MaybePromise } from '../running/maybe-promise';
import type { Source } from '../sources/source';
import type { Duration } from '../time/duration';
import type { Arguments } from '../types/argument-type';

/** Who has a permission that the source leaves unset. */
export type PermissionDefault = 'everyone' | 'operators' | 'nobody';

/** A permission in full. Give at most one of `node`, `any`, `all` and `test`; with none, the node is derived from the path. */
export interface PermissionOptions {
  readonly node?: string;
  readonly any?: readonly PermissionRule[];
  readonly all?: readonly PermissionRule[];
  /** Synchronous and cheap, since completion asks too. `undefined` leaves it to the default. */
  readonly test?: (source: Source) => boolean | undefined;
  /** `operators` unless given. */
  readonly default?: PermissionDefault;
  /** Replaces the usual refusal. */
  readonly message?: Wording;
}

/** A node, a function of the source, or the full form. */
export type PermissionRule = string | ((source: Source) => boolean | undefined) | PermissionOptions;

/** A node that a platform may register. */
export interface PermissionNode {
  readonly node: string;
  readonly default: PermissionDefault;
}

/** Only `true` passes. A returned text is the refusal. */
export type RequirementCheck<Args = Arguments> = (
  source: Source,
  args: Args,
  context: CommandContext,
) => MaybePromise<boolean | Wording>;

/** A requirement with its own message or prerequisites. */
export interface RequirementObject<Args = Arguments> {
  check(source: Source, args: Args, context: CommandContext): MaybePromise<boolean | Wording>;
  /** Said when `check` returns `false`. */
  readonly message?: Wording | undefined;
  /** Checked first. Each requirement is checked once for a run, however many name it. */
  readonly requires?: readonly RequirementRule<Args>[] | undefined;
}

/** A condition that sees the parsed arguments. */
export type RequirementRule<Args = Arguments> = RequirementCheck<Args> | RequirementObject<Args>;

/** A cooldown in full. */
export interface CooldownOptions<Args = Arguments> {
  /** A function may return 0 for no cooldown. */
  readonly duration: Duration | ((source: Source) => Duration);
  /** Commands that name the same group cool down together. */
  readonly group?: string;
  /** Whom it holds back: each `source` (the default), everybody, or those for whom the function gives the same key. */
  readonly per?: 'source' | 'global' | ((source: Source, args: Args) => string);
  readonly bypass?: PermissionRule;
  /** Replaces the usual refusal. `{remaining}` stands for the time left. */
  readonly message?: string;
}

/** A duration, a function of the source, or the full form. */
export type CooldownRule<Args = Arguments> = Duration | ((source: Source) => Duration) | CooldownOptions<Args>;

/** Runs around the handler. `next` gives the handler's value or throws what it threw; what is returned is the reply. */
export type Middleware = (context: CommandContext, next: () => Promise<unknown>) => unknown;

/** What a second run by the same source does while the first is going. */
export type Concurrency = 'parallel' | 'queue' | 'refuse' | 'replace';
