import type { Duration } from '../../foundation/time/duration';
import type { Route } from '../../language/tree/route';
import type { Permission } from '../../world/permissions/permission';
import type { Source } from '../../world/sources/source';
import type { CommandInfo } from './command-info';
import type { Handler } from './context';
import type { FailureRule } from './result';
import type { ConcurrencyOptions, CooldownOptions, CooldownRule, Middleware, RequirementRule } from './rules';

/** A cooldown where it was written. The commands that inherit it all have this same object. */
export interface DeclaredCooldown {
  readonly rule: CooldownRule;
  /** The literals that name it if it is shared. A group that adds none takes those of its first command. */
  path: string | undefined;
}

/** A command's cooldown, ready to use. */
export interface Cooldown {
  /** Its name in the store. */
  readonly bucket: string;
  readonly declared: DeclaredCooldown;
  readonly duration: number | ((source: Source) => Duration);
  readonly per: NonNullable<CooldownOptions['per']>;
  readonly bypass: Permission | undefined;
  readonly message: string | undefined;
}

/** The rules of an action that groups hand down as they are. */
export interface ActionRules {
  readonly middleware: readonly Middleware[];
  readonly requirements: readonly RequirementRule[];
  readonly confirm: boolean;
  readonly timeout: number | undefined;
  readonly concurrency: ConcurrencyOptions;
  readonly failureRules: readonly FailureRule[];
}

/** What a command does once a line has matched it, and the guards on the way there. */
export interface Action extends ActionRules {
  /** The stages that its runs pass, as one bit for each. */
  stages: number;
  disposed: boolean;
  /** It only hands on to another command, which is the one that the manager's middleware sees. */
  readonly forwards: boolean;
  readonly handler: Handler<never, never>;
  readonly cooldown: Cooldown | undefined;
  /** Made when it is first asked for. */
  info: CommandInfo | undefined;
}

export type Command = Route<Action>;
