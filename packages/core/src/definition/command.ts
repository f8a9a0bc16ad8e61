import type { Engine } from '../engine';
import { DefinitionError } from '../errors/errors';
import type { FailureRule } from '../errors/failure-handlers';
import { Cooldown } from '../guards/cooldown';
import type { Permission } from '../guards/permission';
import { pooledPermissions } from '../guards/permission-lineage';
import type { Concurrency, Middleware, RequirementRule } from '../guards/rules';
import { type Guard, guardsOf } from '../guards/sequence';
import { say } from '../messages/catalogue';
import type { SourceSlot } from '../sources/source-resolvers';
import type { DescriptionText } from '../syntax/elements';
import { Parameter } from '../tree/parameter';
import { Pattern } from '../tree/pattern';
import { type PlainForm, plainFormOf } from '../tree/plain-form';
import { types } from '../types/core-types';
import { checkKeys } from './checks';
import type { CommandInfo } from './command-info';
import type { Syntax } from './compile-parts';
import { describeCommand } from './describe';
import { inherit, type Inheritance, SHARED_OPTIONS } from './inheritance';
import type { CommandOptions, Handler, RedirectOptions } from './options';

/** Where the rest of a line goes, and as whom. */
export interface Redirect {
  readonly to: readonly string[];
  readonly as: RedirectOptions['as'];
}

/** A command as its author gave it. */
export interface Definition {
  readonly syntax: Syntax;
  readonly options: CommandOptions<Record<string, unknown>, unknown>;
  readonly handler: Handler;
  readonly redirect?: Redirect;
  readonly forwards?: boolean;
}

const COMMAND_OPTIONS = [...SHARED_OPTIONS, 'source', 'usage'];
const REST_OF_LINE = {
  kind: 'argument',
  name: 'command',
  type: { ...types.greedy, expected: say('type.command') },
} as const;

/** A command with all that can be known before a line arrives. */
export class Command {
  readonly plainForm: PlainForm | undefined;
  readonly sourceSlot: SourceSlot | undefined;
  /** All must be held. */
  readonly permissions: readonly Permission[];
  readonly guards: readonly Guard[];
  disposed: boolean;
  /** It only hands on to another command, which is the one that the manager's middleware sees. */
  readonly forwards: boolean;
  readonly middleware: readonly Middleware[];
  readonly cooldown: Cooldown | undefined;
  readonly handler: Handler<never, never>;
  readonly requirements: readonly RequirementRule[];
  readonly pattern: Pattern;
  readonly priority: number;
  /** When it was declared: the last tie-break. */
  readonly order: number;
  readonly visibility: readonly Permission[];
  readonly confirm: boolean;
  readonly concurrency: Concurrency;
  readonly redirect: Redirect | undefined;
  readonly failureRules: readonly FailureRule[];
  /** Its own and those of its groups, by the number of literals that lead to what each describes. */
  readonly descriptions: ReadonlyMap<number, DescriptionText>;
  /** Those of its groups alone. */
  readonly groupDescriptions: ReadonlyMap<number, DescriptionText>;
  readonly writtenUsage: string | undefined;
  readonly owner: string | undefined;
  private cachedInfo: CommandInfo | undefined;

  constructor(engine: Engine, parent: Inheritance, { syntax, options, handler, redirect, forwards }: Definition) {
    if (typeof handler !== 'function') throw new DefinitionError('The last parameter must be the handler, a function.');
    checkKeys(options, COMMAND_OPTIONS, 'command');
    const scope = inherit(engine, parent, syntax, options);
    const pattern = new Pattern(scope.parts, redirect && new Parameter(REST_OF_LINE, engine.types));
    const cooldown = scope.cooldown === undefined ? undefined : new Cooldown(scope.cooldown, pattern, engine);

    // What every line reads is set first, and so lies together in memory.
    this.plainForm = plainFormOf(pattern, engine.plainForms);
    this.sourceSlot = options.source === undefined ? undefined : engine.sources.require(options.source);
    this.permissions = pooledPermissions(scope.lineage, engine.permissionLists);
    this.guards = guardsOf(scope);
    this.disposed = false;
    this.forwards = forwards ?? redirect !== undefined;
    this.middleware = scope.middleware;
    this.cooldown = cooldown;
    this.handler = handler;
    this.requirements = scope.requirements;

    this.pattern = pattern;
    this.priority = scope.priority;
    this.order = engine.commandsDeclared++;
    this.visibility = scope.visibility;
    this.confirm = scope.confirm;
    this.concurrency = scope.concurrency;
    this.redirect = redirect;
    this.failureRules = scope.failureRules;
    this.descriptions = scope.descriptions;
    this.groupDescriptions = parent.descriptions;
    this.writtenUsage = options.usage;
    this.owner = scope.owner;
    this.cachedInfo = undefined;
  }

  get info(): CommandInfo {
    return (this.cachedInfo ??= describeCommand(this));
  }
}
