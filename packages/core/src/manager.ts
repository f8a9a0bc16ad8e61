import { ConfirmCommand } from './commands/confirm';
import { CommandTable } from './commands/declaring/command-table';
import { Group } from './commands/declaring/group';
import { ROOT_SCOPE } from './commands/declaring/inheritance';
import { listPermissions } from './commands/declaring/permission-list';
import type { CommandRegistry } from './commands/declaring/registry';
import { Help, type HelpOptions } from './commands/help/help';
import { warningsAbout } from './commands/warnings';
import { Emitter } from './foundation/async/emitter';
import type { Registration } from './foundation/async/registration';
import { checkKeys } from './foundation/errors/checks';
import { consoleLogger, type Logger } from './foundation/text/logger';
import { type Clock, realClock, waitAtMost } from './foundation/time/clock';
import { type Duration, requireDuration } from './foundation/time/duration';
import { complete } from './language/completion/complete';
import type { CompletionParts } from './language/completion/completion';
import type { Completions } from './language/completion/offers';
import { completeNamed } from './language/named/complete-named';
import { namedCall, type NamedValues } from './language/named/named-call';
import { Line } from './language/reading/line';
import { Router } from './language/router';
import { describer } from './language/syntax/descriptions';
import { isListed } from './language/tree/access';
import type { ArgumentType, Suggestion } from './language/types/argument-type';
import { type TypeRegistry, Types } from './language/types/type-registry';
import type { Action, Command } from './pipeline/actions/action';
import type { CommandInfo } from './pipeline/actions/command-info';
import { infoOf } from './pipeline/actions/describe';
import type { ManagerEvents } from './pipeline/actions/events';
import type { CommandResult } from './pipeline/actions/result';
import type { Middleware } from './pipeline/actions/rules';
import { type FailureHandlers, ManagerFailureHandlers } from './pipeline/failures/failure-handlers';
import { Reporter } from './pipeline/failures/reporter';
import { Confirmations } from './pipeline/guards/confirmations';
import { CooldownKeeper } from './pipeline/guards/cooldown';
import { CooldownQueries, type Cooldowns } from './pipeline/guards/cooldown-queries';
import { type RateLimit, RateLimiter } from './pipeline/guards/rate-limiter';
import { Turns } from './pipeline/guards/turns';
import type { ParseResult } from './pipeline/parse';
import { createPipeline } from './pipeline/pipeline';
import { Platforms } from './pipeline/platforms';
import { Questions } from './pipeline/questions/questions';
import { type ExecuteOptions, Runner } from './pipeline/runner';
import { Running, type Runs } from './pipeline/running';
import { ActiveLines } from './pipeline/runs/active-lines';
import { Arrivals } from './pipeline/runs/arrivals';
import { MiddlewareList } from './pipeline/stages/middleware';
import type { Collection, CollectionOptions } from './world/data/collection';
import { StoredCollection } from './world/data/stored-collection';
import { Writer } from './world/data/writer';
import { compilePermission } from './world/permissions/permission';
import type { PermissionNode, PermissionRule } from './world/permissions/permission-rules';
import { Replier } from './world/replies/replier';
import { type Messages, type Translations, Translator } from './world/replies/translator';
import type { Platform } from './world/sources/platform';
import type { Source } from './world/sources/source';
import { Resolvers, type SourceResolvers } from './world/sources/source-resolvers';
import { MemoryStore } from './world/stores/memory-store';
import type { Store } from './world/stores/store';
import { StoreGate } from './world/stores/store-gate';

/** How a manager is set up. */
export interface ManagerOptions {
  /** Registers `help`. */
  readonly help?: boolean | HelpOptions | undefined;
  /** Argument types by name, beside core's own. */
  readonly types?: Readonly<Record<string, ArgumentType>> | undefined;
  /** Where cooldowns, collections and known players are kept; in memory unless given. Whoever makes a store closes it. */
  readonly store?: Store | undefined;
  /** Tells the time and runs timers. It is `systemClock` unless given. */
  readonly clock?: Clock | undefined;
  /** The console unless given. */
  readonly logger?: Logger | undefined;
  /** Derives a node for each command: `myplugin` gives `myplugin.command.game.start`. */
  readonly permissionPrefix?: string | undefined;
  /** Replaces or translates wording, by locale and key. */
  readonly messages?: Translations | undefined;
  /** For sources that have no locale, or one that `messages` lacks. It is `en` unless given. */
  readonly locale?: string | undefined;
  /** Limits the lines from each source. */
  readonly rateLimit?: RateLimit | undefined;
  /** How long completion waits for slow suggestions. It is half a second unless given. */
  readonly suggestionTimeout?: Duration | undefined;
  /** How long a type or a source resolver may take before its line ends as `timeout`. It is 30 seconds unless given. */
  readonly lookupTimeout?: Duration | undefined;
}

const MANAGER_OPTIONS: readonly (keyof ManagerOptions)[] = [
  'help',
  'types',
  'store',
  'clock',
  'logger',
  'permissionPrefix',
  'messages',
  'locale',
  'rateLimit',
  'suggestionTimeout',
  'lookupTimeout',
];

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
  /** The argument types that a syntax can name. Register yours here. */
  readonly types: TypeRegistry;
  /** The source resolvers, which turn a `Source` into what a handler asks for. */
  readonly sources: SourceResolvers;
  /** The error handlers that apply to every command. */
  readonly errors: FailureHandlers;
  /** Reads and resets cooldowns from outside a command. */
  readonly cooldowns: Cooldowns;
  /** The manager's wording, in each locale. */
  readonly messages: Messages;
  /** Where cooldowns, collections and known players are kept. */
  readonly store: Store;
  /** The manager's time. Use it in place of `Date.now` and `setTimeout`, so that a test can move it. */
  readonly clock: Clock;
  /** Where the manager reports to the operator. */
  readonly logger: Logger;
  /** Lists and cancels the commands that are running. */
  readonly runs: Runs;
  private readonly router: Router<Action>;
  private readonly runner: Runner;
  private readonly active: ActiveLines;
  private readonly attached: Platforms;
  private readonly questions: Questions;
  private readonly events: Emitter<ManagerEvents>;
  private readonly middleware = new MiddlewareList(() => this.runner.plan());
  private readonly completion: CompletionParts;
  private readonly writer: Writer;
  private readonly releaseMemory: () => void;

  constructor(options: ManagerOptions = {}) {
    checkKeys(options, MANAGER_OPTIONS, 'manager');
    const { clock = realClock(), logger = consoleLogger, help = false, rateLimit, permissionPrefix } = options;
    const suggestionTimeout = requireDuration(options.suggestionTimeout ?? 500, 'suggestion timeout');
    const lookupTimeout = requireDuration(options.lookupTimeout ?? '30s', 'lookup timeout');
    this.clock = clock;
    this.logger = logger;

    const messages = (this.messages = new Translator());
    messages.configure(options);
    const store = (this.store = options.store ?? new MemoryStore({ clock }));
    this.writer = new Writer(store, clock);
    const events = (this.events = new Emitter(logger));
    const resolvers = (this.sources = new Resolvers(logger));
    const replier = new Replier(messages, logger);

    const types = (this.types = new Types());
    const describe = describer(messages, logger);
    const router = (this.router = new Router(logger, describe));
    const { tree } = router;
    this.completion = { tree, types, describe, messages, clock, logger, timeout: suggestionTimeout };

    const errors = (this.errors = new ManagerFailureHandlers(types));
    const reporter = new Reporter(messages, replier, errors, logger);
    const active = (this.active = new ActiveLines(clock));
    const arrivals = new Arrivals(router);
    const confirmations = new Confirmations(clock, active, arrivals);
    const limiter = rateLimit && new RateLimiter(rateLimit, clock);
    const turns = new Turns(clock, active, arrivals);
    this.runs = new Running(active, turns);
    const { ask } = (this.questions = new Questions(types, { replier, reporter, events }));
    const cooldowns = new CooldownKeeper(new StoreGate(store, clock, logger), events);
    const guards = { limiter, turns, cooldowns, confirmations, middleware: this.middleware };
    const { stages, reply } = createPipeline({ ...guards, router, arrivals, active, replier, reporter, events });
    const mainPlatform = (): Platform | undefined => this.platform;
    const services = { clock, logger, replier, messages, resolvers, lookupTimeout, ask, mainPlatform };
    this.runner = new Runner(stages, reply, active, router, reporter, services);
    const data = options.store && this.data.bind(this);
    this.attached = new Platforms(events, active, confirmations, { clock, logger, data });
    this.cooldowns = new CooldownQueries(store, tree.routes);
    this.releaseMemory = () => {
      confirmations.clear();
      limiter?.clear();
      if (!options.store) void store.close();
    };

    const table = new CommandTable({ types, resolvers, logger }, tree, this.runner, active, events);
    const confirm = new ConfirmCommand(table, confirmations, this.runner);
    table.prepare = (command) => (command.action.confirm ? confirm.keepFor(command) : undefined);
    const root = new Group(table, { ...ROOT_SCOPE, permissionPrefix }).typed;
    this.command = root.command.bind(root);
    this.group = root.group.bind(root);
    this.redirect = root.redirect.bind(root);
    this.build = root.build.bind(root);
    for (const [name, type] of Object.entries(options.types ?? {})) types.register(name, type);
    if (help) router.help = new Help(table, tree.root, messages, describe, help === true ? {} : help);
  }

  /** The attached platforms, in order. */
  get platforms(): readonly Platform[] {
    return this.attached.all;
  }

  /** The first attached platform that has a game, or else the first. */
  get platform(): Platform | undefined {
    return this.attached.main;
  }

  /** Whether `close` has been called. */
  get closed(): boolean {
    return this.active.isClosed;
  }

  /** Runs a line, given without its prefix, and sends the reply or the error to the source. It never rejects. */
  execute(source: Source, line: string, options?: ExecuteOptions): Promise<CommandResult> {
    return this.runner.execute(source, line, options);
  }

  /** What may replace the word at the end of a line. It never rejects. */
  complete(source: Source, line: string): Promise<Completions> {
    return Promise.resolve(complete(this.completion, source, line));
  }

  /**
   * Runs one of `commands()` with a text for each parameter, for platforms that send values by name. Each text is read
   * alone, so none can pass for another parameter or a flag. A number means the same in every locale, and an object is an
   * invalid value. Otherwise it is like `execute`.
   */
  invoke(
    source: Source,
    command: CommandInfo,
    values: NamedValues = {},
    options?: ExecuteOptions,
  ): Promise<CommandResult> {
    return this.runner.invoke(source, command, values, options);
  }

  /** What may stand as the whole value of `parameter`, whose text so far is among the `values`. */
  async completeValue(
    source: Source,
    command: CommandInfo,
    parameter: string,
    values: NamedValues = {},
  ): Promise<Suggestion[]> {
    const route = this.runner.commandOf(command);
    const call = route && namedCall(route, values);
    return call ? completeNamed(this.completion, source, call, parameter) : [];
  }

  /** For adapters: offers a line that is not a command to the source's open question, and says whether that took it. */
  answer(source: Source, text: string): boolean {
    const question = typeof text === 'string' && text.trim() !== '' ? this.questions.of(source) : undefined;
    question?.take(text, source);
    return question !== undefined;
  }

  /** Whether `answer` would take this source's next line. */
  expectsAnswer(source: Source): boolean {
    return this.questions.of(source) !== undefined;
  }

  /** The command and arguments that a line means. No resolver, requirement or handler runs, and the source is told nothing. */
  parse(source: Source, line: string): Promise<ParseResult> {
    return this.runner.parse(source, line);
  }

  /** Whether a line's first word starts one of these commands, whoever may use it. */
  handles(line: string): boolean {
    const words = new Line(line);
    return this.router.tree.root.child(words.wordAt(words.skipSpace(0))) !== undefined;
  }

  /** The commands in the order of declaration: all, or those that `source` can see. */
  commands(source?: Source): CommandInfo[] {
    const isShown = (command: Command): boolean => !source || isListed(command, { source, caller: source });
    return [...this.router.tree.routes].filter(isShown).map((command) => infoOf(command, source));
  }

  /** Every node that the commands ask about, sorted, for a platform to register. */
  permissions(): PermissionNode[] {
    return listPermissions(this.router.tree.routes);
  }

  /** Sentences about definitions that work, but probably not as meant. Ask once all commands are declared. */
  warnings(): string[] {
    return warningsAbout(this.router.tree.routes);
  }

  /** Judges a permission as a command's would be, defaults included. */
  permits(source: Source, rule: PermissionRule): boolean {
    return compilePermission(rule, this.logger).allows(source);
  }

  /** A collection of JSON values in the manager's store. The same name always reaches the same entries. */
  data<T = unknown>(name: string, options?: CollectionOptions<T>): Collection<T> {
    return new StoredCollection(this.store, this.writer, name, options);
  }

  /** Adds middleware around every handler, outside that of groups and commands. */
  use(middleware: Middleware): Registration {
    return this.middleware.add(middleware);
  }

  /** For adapters. It relays the platform's events, and cancels the runs of players who leave. */
  attach(platform: Platform): Registration {
    return this.attached.attach(platform);
  }

  /** A listener that throws or rejects is logged, and the others still run. */
  on<Name extends keyof ManagerEvents>(event: Name, listener: (event: ManagerEvents[Name]) => unknown): Registration {
    return this.events.on(event, listener);
  }

  /** Announces an event, such as one that a package has added to `ManagerEvents`. */
  emit<Name extends keyof ManagerEvents>(name: Name, event: ManagerEvents[Name]): void {
    this.events.emit(name, event);
  }

  /** How many listeners an event has. */
  listenerCount(event: keyof ManagerEvents): number {
    return this.events.listenerCount(event);
  }

  /** Refuses further lines, cancels all runs, and waits up to `limit` for them, the `closing` listeners and unfinished writes. */
  async close(limit: Duration = '5s'): Promise<void> {
    const patience = requireDuration(limit, 'limit');
    const deadline = this.clock.monotonic() + patience;
    const isFirst = !this.active.isClosed;
    this.active.isClosed = true;
    const left = await this.active.cancelAll(patience, isFirst ? this.events.emit('closing', {}) : []);
    if (left > 0) this.logger.warn(`Closed with ${left} run(s) still going, which ignore their signal.`);
    this.attached.closeHistories();
    await waitAtMost(this.clock, deadline - this.clock.monotonic(), this.writer.idle());
    this.releaseMemory();
  }
}
