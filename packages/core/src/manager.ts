import { complete } from './completion/complete';
import type { Completions } from './completion/offers';
import { checkKeys, requireDuration } from './definition/checks';
import type { CommandInfo } from './definition/command-info';
import { Group } from './definition/group';
import { ROOT_SCOPE } from './definition/inheritance';
import type { CommandRegistry } from './definition/registry';
import { Engine } from './engine';
import { type CommandResult, DefinitionError } from './errors/errors';
import type { FailureHandlers } from './errors/failure-handlers';
import { Refusal } from './errors/refusal';
import { isListed } from './guards/access';
import { CooldownQueries, type Cooldowns } from './guards/cooldown-queries';
import { compilePermission } from './guards/permission';
import { listPermissions } from './guards/permission-list';
import { RateLimiter } from './guards/rate-limiter';
import type { Middleware, PermissionNode, PermissionRule } from './guards/rules';
import { Help } from './help/help';
import type { ManagerEvents } from './lifecycle/events';
import { type Registration, registration } from './lifecycle/registration';
import { MANAGER_OPTIONS, type ManagerOptions } from './manager-options';
import { parse, type ParseResult } from './matching/parse';
import { type Messages, Translator } from './messages/translator';
import { attachPlatform } from './platform/attach-platform';
import type { Platform } from './platform/platform';
import { Line } from './reading/line';
import { execute, type ExecuteOptions } from './running/execute';
import type { Source } from './sources/source';
import type { SourceResolvers } from './sources/source-resolvers';
import { MemoryStore } from './store/memory-store';
import type { Store } from './store/store';
import { consoleLogger, type Logger } from './text/logger';
import { type Clock, systemClock } from './time/clock';
import type { Duration } from './time/duration';
import type { TypeRegistry } from './types/type-registry';

/** Holds commands, and runs and completes the lines that sources type. */
export class CommandManager implements CommandRegistry {
  /** {@inheritDoc CommandRegistry.command} */
  readonly command: CommandRegistry['command'];
  /** {@inheritDoc CommandRegistry.group} */
  readonly group: CommandRegistry['group'];
  /** {@inheritDoc CommandRegistry.redirect} */
  readonly redirect: CommandRegistry['redirect'];
  /** {@inheritDoc CommandRegistry.build} */
  readonly build: CommandRegistry['build'];
  readonly types: TypeRegistry;
  readonly sources: SourceResolvers;
  readonly errors: FailureHandlers;
  readonly cooldowns: Cooldowns;
  readonly messages: Messages;
  readonly store: Store;
  readonly clock: Clock;
  readonly logger: Logger;
  private readonly engine: Engine;
  private readonly limiter: RateLimiter | undefined;
  private readonly suggestionTimeout: number;
  private readonly ownStore: MemoryStore | undefined;

  constructor(options: ManagerOptions = {}) {
    checkKeys(options, MANAGER_OPTIONS, 'manager');
    const {
      clock = systemClock,
      logger = consoleLogger,
      help = false,
      types = {},
      rateLimit,
      permissionPrefix,
    } = options;
    const messages = new Translator();
    messages.configure(options);
    this.store = options.store ?? (this.ownStore = new MemoryStore({ clock }));
    const engine = new Engine(clock, logger, messages, this.store);
    this.engine = engine;
    this.clock = clock;
    this.logger = logger;
    this.messages = messages;
    this.types = engine.types;
    this.sources = engine.sources;
    this.errors = engine.errors;
    this.cooldowns = new CooldownQueries(engine);
    this.limiter = rateLimit && new RateLimiter(rateLimit, clock);
    this.suggestionTimeout = requireDuration(options.suggestionTimeout ?? 500, 'suggestion timeout');

    const root = new Group(engine, { ...ROOT_SCOPE, permissionPrefix }).typed;
    this.command = root.command.bind(root);
    this.group = root.group.bind(root);
    this.redirect = root.redirect.bind(root);
    this.build = root.build.bind(root);
    for (const [name, type] of Object.entries(types)) engine.types.register(name, type);
    if (help) engine.help = new Help(engine, help === true ? {} : help);
  }

  /** The attached platforms, in order. */
  get platforms(): readonly Platform[] {
    return this.engine.platforms;
  }

  /** The first attached platform that has a game, or else the first. */
  get platform(): Platform | undefined {
    return this.engine.platform;
  }

  /** Runs a line, given without its prefix, and sends the reply or the error to the source. It never rejects. */
  execute(source: Source, line: string, options?: ExecuteOptions): Promise<CommandResult> {
    return execute(this.engine, this.limiter, source, line, options);
  }

  /** What may replace the word at the end of a line. It never rejects. */
  complete(source: Source, line: string): Promise<Completions> {
    return Promise.resolve(complete(this.engine, source, line, this.suggestionTimeout));
  }

  /** The command and arguments that a line means. No resolver, requirement or handler runs, and the source is told nothing. */
  parse(source: Source, line: string): Promise<ParseResult> {
    return parse(this.engine, source, line);
  }

  /** Whether a line's first word starts one of these commands, whoever may use it. */
  handles(line: string): boolean {
    const words = new Line(line);
    return this.engine.tree.root.child(words.wordAt(words.skipSpace(0))) !== undefined;
  }

  /** The commands in the order of declaration: all, or those that `source` can see. */
  commands(source?: Source): CommandInfo[] {
    const all = [...this.engine.tree.commands];
    return (source ? all.filter((command) => isListed(command, { source, caller: source })) : all).map(
      ({ info }) => info,
    );
  }

  /** Every node that the commands ask about, sorted, for a platform to register. */
  permissions(): PermissionNode[] {
    return listPermissions(this.engine.tree.commands);
  }

  /** Judges a permission as a command's would be, defaults included. */
  permits(source: Source, rule: PermissionRule): boolean {
    return compilePermission(rule, this.logger).allows(source);
  }

  /** Adds middleware around every handler, outside that of groups and commands. */
  use(middleware: Middleware): Registration {
    if (typeof middleware !== 'function') throw new DefinitionError('Middleware must be a function.');
    const own: Middleware = (context, next) => middleware(context, next);
    this.engine.middleware = [...this.engine.middleware, own];
    return registration(() => (this.engine.middleware = this.engine.middleware.filter((each) => each !== own)));
  }

  /** For adapters. It relays the platform's events, and cancels the runs of players who leave. */
  attach(platform: Platform): Registration {
    return attachPlatform(this.engine, platform);
  }

  /** A listener that throws or rejects is logged, and the others still run. */
  on<Name extends keyof ManagerEvents>(event: Name, listener: (event: ManagerEvents[Name]) => unknown): Registration {
    return this.engine.events.on(event, listener);
  }

  /** Announces an event, such as one that a package has added to `ManagerEvents`. */
  emit<Name extends keyof ManagerEvents>(name: Name, event: ManagerEvents[Name]): void {
    this.engine.events.emit(name, event);
  }

  listenerCount(event: keyof ManagerEvents): number {
    return this.engine.events.listenerCount(event);
  }

  /** Refuses further lines, cancels all runs, and waits up to `limit` for them and for the `closing` listeners. */
  async close(limit: Duration = '5s'): Promise<void> {
    const { engine, clock } = this;
    const patience = requireDuration(limit, 'limit');
    const isFirst = !engine.closed;
    engine.closed = true;
    const listeners = isFirst ? engine.events.emit('closing', {}) : [];
    engine.active.cancelWhere(() => true, Refusal.cancelled());
    await new Promise<void>((resolve) => {
      const timer = clock.schedule(patience, resolve);
      void Promise.all([engine.active.allEnded(), ...listeners]).then(() => {
        timer.dispose();
        resolve();
      });
    });
    if (engine.active.size > 0)
      this.logger.warn(`Closed with ${engine.active.size} run(s) still going, which ignore their signal.`);
    engine.confirmations.clear();
    this.limiter?.clear();
    this.ownStore?.close();
  }
}
