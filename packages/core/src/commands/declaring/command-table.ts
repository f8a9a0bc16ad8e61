import type { Emitter } from '../../foundation/async/emitter';
import { type Registration, registration } from '../../foundation/async/registration';
import { defining } from '../../foundation/errors/checks';
import type { RouteTree } from '../../language/tree/route-tree';
import type { Action, Command } from '../../pipeline/actions/action';
import { infoOf } from '../../pipeline/actions/describe';
import type { ManagerEvents } from '../../pipeline/actions/events';
import type { Runner } from '../../pipeline/runner';
import type { ActiveLines } from '../../pipeline/runs/active-lines';
import { compileCommand, type Definition } from './compile-command';
import { type Inheritance, placeOf, type Registries } from './inheritance';

/** Adds commands to a manager, and takes them away again. */
export class CommandTable {
  /** Called before a command is added. What it gives is disposed of after the command. */
  prepare: ((command: Command) => Registration | undefined) | undefined;
  private declared = 0;

  constructor(
    readonly registries: Registries,
    readonly tree: RouteTree<Action>,
    private readonly runner: Runner,
    private readonly active: ActiveLines,
    private readonly events: Emitter<ManagerEvents>,
  ) {}

  /** A definition error leaves nothing behind. */
  define(parent: Inheritance, definition: Definition): Registration & { readonly command: Command } {
    return defining(
      () => placeOf(parent, definition.syntax, definition.options),
      () => {
        const command = compileCommand(parent, definition, this.declared++, this.registries);
        this.runner.plan([command]);
        return { command, ...this.add(command) };
      },
    );
  }

  private add(command: Command): Registration {
    const prepared = this.prepare?.(command);
    try {
      this.tree.add(command);
    } catch (error) {
      prepared?.dispose();
      throw error;
    }
    this.announce('commandAdded', command);
    return registration(() => {
      command.action.disposed = true;
      this.tree.remove(command);
      this.active.noteRemoved(command);
      this.announce('commandRemoved', command);
      prepared?.dispose();
    });
  }

  private announce(event: 'commandAdded' | 'commandRemoved', command: Command): void {
    if (this.events.listenerCount(event) > 0) this.events.emit(event, { command: infoOf(command) });
  }
}
