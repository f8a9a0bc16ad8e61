import { ManagerFailureHandlers } from './errors/failure-handlers';
import { Confirmations } from './guards/confirmations';
import type { Permission } from './guards/permission';
import type { Middleware } from './guards/rules';
import { Turns } from './guards/turns';
import type { Help } from './help/help';
import { Emitter } from './lifecycle/emitter';
import type { ManagerEvents } from './lifecycle/events';
import type { Registration } from './lifecycle/registration';
import { Shortcut } from './matching/shortcut';
import type { Translator } from './messages/translator';
import type { Platform } from './platform/platform';
import { ActiveLines } from './running/active-lines';
import { Resolvers } from './sources/source-resolvers';
import type { Source } from './sources/source';
import type { DescriptionText } from './syntax/elements';
import type { Store } from './store/store';
import { StoreGate } from './store/store-gate';
import type { Logger } from './text/logger';
import type { Clock } from './time/clock';
import type { Command } from './definition/command';
import { CommandTree } from './tree/command-tree';
import type { Literal } from './tree/literal';
import type { Parameter } from './tree/parameter';
import type { PlainForm } from './tree/plain-form';
import { Pool } from './tree/pool';
import { Types } from './types/type-registry';

/** The state of one manager, which its parts share. */
export class Engine {
  readonly tree: CommandTree = new CommandTree(() => this.shortcut.forget());
  readonly shortcut: Shortcut = new Shortcut(this.tree);
  readonly types = new Types();
  readonly errors = new ManagerFailureHandlers(this.types);
  readonly active = new ActiveLines();
  readonly literals = new Pool<Literal>();
  readonly parameters = new Pool<Parameter>();
  readonly plainForms = new Pool<PlainForm>();
  readonly permissionLists = new Pool<readonly Permission[]>();
  readonly sources: Resolvers;
  readonly events: Emitter<ManagerEvents>;
  readonly gate: StoreGate;
  readonly confirmations: Confirmations;
  readonly turns: Turns;
  middleware: readonly Middleware[] = [];
  platforms: readonly Platform[] = [];
  help: Help | undefined;
  /** The `confirm` command, which exists while some command asks for it. */
  confirmCommand: { readonly registration: Registration; readonly users: Set<Command> } | undefined;
  commandsDeclared = 0;
  linesReceived = 0;
  closed = false;

  constructor(
    readonly clock: Clock,
    readonly logger: Logger,
    readonly messages: Translator,
    store: Store,
  ) {
    this.sources = new Resolvers(logger);
    this.events = new Emitter(logger);
    this.gate = new StoreGate(store, clock, logger);
    this.confirmations = new Confirmations(clock);
    this.turns = new Turns(clock);
  }

  /** A description that throws is logged and left out, so that it costs nobody their help or completions. */
  describe(description: DescriptionText | undefined, reader: Source): string | undefined {
    try {
      if (typeof description === 'function') return description(reader);
      return description === undefined ? undefined : String(this.messages.render(description, reader));
    } catch (cause) {
      this.logger.error('A description failed.', cause);
      return undefined;
    }
  }

  get platform(): Platform | undefined {
    return this.platforms.find(({ version }) => version !== undefined) ?? this.platforms[0];
  }
}
