import type { Engine } from '../engine';
import { Refusal } from '../errors/refusal';
import { isListed } from '../guards/access';
import { CONFIRM } from '../guards/confirmations';
import { type Registration, registration } from '../lifecycle/registration';
import { say } from '../messages/catalogue';
import type { CommandContext } from '../running/context';
import { dispatch } from '../running/dispatch';
import type { Outcome } from '../running/run';
import { RunContext } from '../running/run-context';
import type { Source } from '../sources/source';
import { defining } from './checks';
import { Command, type Definition } from './command';
import { type Inheritance, placeOf, ROOT_SCOPE } from './inheritance';

/** Compiles a command and puts it in the tree. A definition error leaves nothing behind. */
export function defineCommand(
  engine: Engine,
  parent: Inheritance,
  definition: Definition,
): Registration & { readonly command: Command } {
  return defining(
    () => placeOf(parent, definition.syntax, definition.options),
    () => {
      const command = new Command(engine, parent, definition);
      return { command, ...install(engine, command) };
    },
  );
}

function install(engine: Engine, command: Command): Registration {
  const confirming = command.confirm ? needConfirmCommand(engine, command) : undefined;
  try {
    engine.tree.add(command);
  } catch (error) {
    confirming?.dispose();
    throw error;
  }
  announce(engine, 'commandAdded', command);
  return registration(() => {
    command.disposed = true;
    engine.tree.remove(command);
    if (engine.active.size > 0)
      engine.active.cancelWhere(({ current }) => current?.isDisposed === true, Refusal.cancelled());
    announce(engine, 'commandRemoved', command);
    confirming?.dispose();
  });
}

function announce({ events }: Engine, event: 'commandAdded' | 'commandRemoved', command: Command): void {
  if (events.listenerCount(event) > 0) events.emit(event, { command: command.info });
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
