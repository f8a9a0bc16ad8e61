import { type Registration, registration } from '../../foundation/async/registration';
import { checkKeys, defining } from '../../foundation/errors/checks';
import { DefinitionError } from '../../foundation/errors/errors';
import { splitWords } from '../../foundation/text/words';
import type { Route } from '../../language/tree/route';
import type { Handler } from '../../pipeline/actions/context';
import { builder, type CommandBuilder } from './builder';
import type { CommandTable } from './command-table';
import type { Definition } from './compile-command';
import type { Syntax } from './compile-parts';
import { inherit, type Inheritance, placeOf, SHARED_OPTIONS } from './inheritance';
import type { GroupOptions, RedirectOptions } from './options';
import type { CommandRegistry } from './registry';

/** A manager's root or one of its groups. `CommandRegistry` gives the same methods their inferred types. */
export class Group implements Registration {
  private readonly members = new Set<Registration>();
  private isDisposed = false;

  constructor(
    private readonly table: CommandTable,
    private readonly inheritance: Inheritance,
    private readonly parent?: Group,
  ) {}

  get typed(): CommandRegistry {
    return this as unknown as CommandRegistry;
  }

  command(syntax: Syntax, options: Definition['options'] | Handler | undefined, handler?: Handler): Registration {
    if (typeof options === 'function') return this.define({ syntax, options: {}, handler: options });
    return this.define({ syntax, options: options ?? {}, handler: handler as Handler });
  }

  redirect(syntax: Syntax, { to = '', as, ...options }: RedirectOptions = {}): Registration {
    const words = splitWords(to);
    const targets = (): Iterable<Route> => this.table.tree.nodeAt(words)?.collect() ?? [];
    return this.define({ syntax, options, redirect: { to: words, targets, as }, handler: () => undefined });
  }

  group(syntax: Syntax, options: GroupOptions = {}): Group {
    this.requireOpen();
    const inheritance = defining(
      () => placeOf(this.inheritance, syntax, options),
      () => {
        checkKeys(options, [...SHARED_OPTIONS, 'permissionPrefix'], 'group');
        return inherit(this.inheritance, syntax, options, this.table.registries);
      },
    );
    const group = new Group(this.table, inheritance, this);
    this.members.add(group);
    return group;
  }

  build(...names: readonly string[]): CommandBuilder {
    return builder(this.command.bind(this), [{ kind: 'literal', names }], {});
  }

  dispose(): void {
    this.isDisposed = true;
    this.parent?.members.delete(this);
    for (const member of [...this.members].reverse()) member.dispose();
  }

  private define(definition: Definition): Registration {
    this.requireOpen();
    const command = this.table.define(this.inheritance, definition);
    const member = registration(() => {
      this.members.delete(member);
      command.dispose();
    });
    this.members.add(member);
    return member;
  }

  private requireOpen(): void {
    if (this.isDisposed)
      throw new DefinitionError('This group has been disposed of, so nothing more can be declared in it.');
  }
}
