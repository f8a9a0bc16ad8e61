import type { Engine } from '../engine';
import { DefinitionError } from '../errors/errors';
import { Refusal } from '../errors/refusal';
import { isListed } from '../guards/access';
import { CONFIRM } from '../guards/confirmations';
import { Cooldown } from '../guards/cooldown';
import { NodePermission } from '../guards/permission';
import { pooledPermissions } from '../guards/permission-lineage';
import { type Registration, registration } from '../lifecycle/registration';
import { say } from '../messages/catalogue';
import type { CommandContext } from '../running/context';
import { dispatch } from '../running/dispatch';
import { guardsOf } from '../guards/sequence';
import type { Outcome } from '../running/run';
import { RunContext } from '../running/run-context';
import type { Source } from '../sources/source';
import type { Command, Redirect } from '../tree/command';
import { Parameter } from '../tree/parameter';
import { Pattern } from '../tree/pattern';
import { plainFormOf } from '../tree/plain-form';
import { types } from '../types/core-types';
import { checkKeys, defining } from './checks';
import { describePattern } from './describe';
import { inherit, type Inheritance, placeOf, ROOT_SCOPE, SHARED_OPTIONS, type Syntax } from './inheritance';
import type { CommandOptions, Handler } from './options';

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

/** Compiles a command and puts it in the tree. A definition error leaves nothing behind. */
export function defineCommand(
  engine: Engine,
  parent: Inheritance,
  definition: Definition,
): Registration & { readonly command: Command } {
  return defining(
    () => placeOf(parent, definition.syntax, definition.options),
    () => {
      const command = compile(engine, parent, definition);
      return { command, ...install(engine, command) };
    },
  );
}

function compile(
  engine: Engine,
  parent: Inheritance,
  { syntax, options, handler, redirect, forwards }: Definition,
): Command {
  if (typeof handler !== 'function') throw new DefinitionError('The last parameter must be the handler, a function.');
  checkKeys(options, COMMAND_OPTIONS, 'command');
  const scope = inherit(engine, parent, syntax, options);
  const pattern = new Pattern(scope.parts, redirect && new Parameter(REST_OF_LINE, engine.types));
  const { priority, requirements, confirm, concurrency, owner } = scope;
  const permissions = pooledPermissions(scope.lineage, engine.permissionLists);
  const cooldown = scope.cooldown === undefined ? undefined : new Cooldown(scope.cooldown, pattern, engine);
  return {
    // What every line reads comes first, and so lies together in memory.
    plainForm: plainFormOf(pattern, engine.plainForms),
    sourceSlot: options.source === undefined ? undefined : engine.sources.require(options.source),
    permissions,
    guards: guardsOf({ concurrency, requirements, cooldown, confirm }, scope.timeout),
    disposed: false,
    forwards: forwards ?? redirect !== undefined,
    middleware: scope.middleware,
    cooldown,
    handler,
    requirements,
    pattern,
    priority,
    order: engine.commandsDeclared++,
    visibility: scope.visibility,
    confirm,
    concurrency,
    redirect,
    failureRules: scope.failureRules,
    groupDescriptions: parent.descriptions,
    info: {
      ...describePattern(pattern),
      usage: options.usage ?? pattern.usage,
      description: scope.descriptions.get(pattern.literals.length),
      priority,
      permissions: permissions.flatMap(({ nodes }) => nodes),
      restricted: permissions.some(
        (each) => !(each instanceof NodePermission) || each.names.length > 0 || each.fallback !== 'everyone',
      ),
      source: options.source,
      cooldown: typeof cooldown?.duration === 'function' ? 'computed' : cooldown?.duration,
      confirm,
      redirect: redirect?.to,
      owner,
    },
  };
}

function install(engine: Engine, command: Command): Registration {
  const confirming = command.confirm ? needConfirmCommand(engine, command) : undefined;
  try {
    engine.tree.add(command);
  } catch (error) {
    confirming?.dispose();
    throw error;
  }
  engine.events.emit('commandAdded', { command: command.info });
  return registration(() => {
    command.disposed = true;
    engine.tree.remove(command);
    if (engine.active.size > 0)
      engine.active.cancelWhere(({ current }) => current?.isDisposed === true, Refusal.cancelled());
    engine.events.emit('commandRemoved', { command: command.info });
    confirming?.dispose();
  });
}

function needConfirmCommand(engine: Engine, user: Command): Registration {
  const shared = (engine.confirmCommand ??= defineConfirmCommand(engine));
  shared.users.add(user);
  return registration(() => {
    shared.users.delete(user);
    if (shared.users.size > 0) return;
    engine.confirmCommand = undefined;
    engine.confirmations.clear();
    shared.registration.dispose();
  });
}

function defineConfirmCommand(engine: Engine): NonNullable<Engine['confirmCommand']> {
  const users = new Set<Command>();
  const hasUse = (source: Source): boolean => [...users].some((user) => isListed(user, { source, caller: source }));
  const options = {
    description: say('confirm.description'),
    visibility: { test: hasUse, default: 'nobody' },
    owner: 'the built-in confirm',
  } as const;
  return {
    users,
    registration: defineCommand(engine, ROOT_SCOPE, {
      syntax: CONFIRM,
      options,
      handler: runParkedLine,
      forwards: true,
    }),
  };
}

function runParkedLine(_source: unknown, _args: unknown, context: CommandContext): Outcome {
  const { invocation, caller } = RunContext.runOf(context);
  const { confirmations, tree } = invocation.engine;
  const parked = confirmations.take(caller);
  if (!parked) return new Refusal('nothing-to-confirm', say('error.nothing-to-confirm'));
  return dispatch({ invocation, line: parked.line, source: caller, confirmed: parked.commands }, tree.root, 0);
}
