import type { CommandInfo } from '../definition/command-info';
import type { Handler, RedirectOptions } from '../definition/options';
import type { FailureRule } from '../errors/failure-handlers';
import type { Cooldown } from '../guards/cooldown';
import type { Permission } from '../guards/permission';
import type { Concurrency, Middleware, RequirementRule } from '../guards/rules';
import type { Guard } from '../guards/sequence';
import type { SourceSlot } from '../sources/source-resolvers';
import type { DescriptionText } from '../syntax/elements';
import type { Pattern } from './pattern';
import type { PlainForm } from './plain-form';

/** A registered command. */
export interface Command {
  readonly pattern: Pattern;
  readonly plainForm: PlainForm | undefined;
  readonly priority: number;
  /** When it was declared: the last tie-break. */
  readonly order: number;
  /** All must be held. */
  readonly permissions: readonly Permission[];
  readonly visibility: readonly Permission[];
  readonly sourceSlot: SourceSlot | undefined;
  readonly requirements: readonly RequirementRule[];
  readonly cooldown: Cooldown | undefined;
  readonly confirm: boolean;
  readonly concurrency: Concurrency;
  /** Those of the above that apply, in the order that they are passed. */
  readonly guards: readonly Guard[];
  readonly middleware: readonly Middleware[];
  readonly handler: Handler<never, never>;
  /** It only hands on to another command, which is the one that the manager's middleware sees. */
  readonly forwards: boolean;
  readonly redirect: Redirect | undefined;
  readonly failureRules: readonly FailureRule[];
  /** The description of each enclosing group, by the number of literals that lead to it. */
  readonly groupDescriptions: ReadonlyMap<number, DescriptionText>;
  readonly info: CommandInfo;
  disposed: boolean;
}

/** Where the rest of a line goes, and as whom. */
export interface Redirect {
  readonly to: readonly string[];
  readonly as: RedirectOptions['as'];
}

/** The description of what a command's first `count` literals name: the command itself, or a group. */
export function descriptionAt(
  { pattern, info, groupDescriptions }: Command,
  count: number,
): DescriptionText | undefined {
  return count === pattern.literals.length ? info.description : groupDescriptions.get(count);
}
