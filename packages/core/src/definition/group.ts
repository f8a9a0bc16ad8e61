import type { Engine } from '../engine';
import { DefinitionError } from '../errors/errors';
import { type Registration, registration } from '../lifecycle/registration';
import { splitWords } from '../reading/words';
import { handOn } from '../running/redirect';
import { RunContext } from '../running/run-context';
import { Builder, type CommandBuilder } from './builder';
import { checkKeys, defining } from './checks';
import type { Definition } from './command';
import type { Syntax } from './compile-parts';
import { defineCommand } from './define-command';
import { inherit, type Inheritance, placeOf, SHARED_OPTIONS } from './inheritance';
import type { GroupOptions, Handler, RedirectOptions } from './options';
import type { CommandRegistry } from './registry';

/** A manager's root or one of its groups. `CommandRegistry` gives the same methods their inferred types. */
export class Group implements Registration {
  private readonly members = new Set<Registration>();
  private isDisposed = false;

  constructor(
    private readonly engine: Engine,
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
    const redirect = { to: splitWords(to), as };
    return this.define({
      syntax,
      options,
      redirect,
      handler: (_source, _args, context) => handOn(RunContext.runOf(context), redirect),
    });
  }

  group(syntax: Syntax, options: GroupOptions = {}): Group {
    this.requireOpen();
    const inheritance = defining(
      () => placeOf(this.inheritance, syntax, options),
      () => {
        checkKeys(options, [...SHARED_OPTIONS, 'permissionPrefix'], 'group');
        return inherit(this.engine, this.inheritance, syntax, options);
      },
    );
    const group = new Group(this.engine, inheritance, this);
    this.members.add(group);
    return group;
  }

  build(...names: readonly string[]): CommandBuilder {
    return new Builder(
      (syntax, options, handler) => this.command(syntax, options, handler),
      [{ kind: 'literal', names }],
      {},
    ).typed;
  }

  dispose(): void {
    this.isDisposed = true;
    this.parent?.members.delete(this);
    for (const member of [...this.members].reverse()) member.dispose();
  }

  private define(definition: Definition): Registration {
    this.requireOpen();
    const command = defineCommand(this.engine, this.inheritance, definition);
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
