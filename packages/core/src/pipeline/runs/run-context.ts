import { type MaybePromise, suppressUnhandledRejection } from '../../foundation/async/maybe-promise';
import type { Wording } from '../../foundation/messages/message';
import { splitWords } from '../../foundation/text/words';
import type { Arguments, TypeReference } from '../../language/types/argument-type';
import type { Platform } from '../../world/sources/platform';
import type { Source } from '../../world/sources/source';
import type { SourceKey } from '../../world/sources/source-key';
import type { CommandInfo } from '../actions/command-info';
import type { Ask, AskOptions, CommandContext } from '../actions/context';
import { infoOf } from '../actions/describe';
import { isPending, type Outcome, valueOrThrow } from '../failures/failure';
import type { Run } from './run';
import { TaskScope } from './task-scope';

/** A run as authors see it. Everything is a getter, so nothing is made until asked for, and it can be destructured. */
export class RunContext implements CommandContext {
  readonly #run: Run;
  readonly #outer: RunContext | undefined;
  #scope: TaskScope | undefined;
  #ended = false;

  constructor(run: Run, outer?: RunContext) {
    this.#run = run;
    this.#outer = outer;
  }

  static runOf(context: CommandContext): Run {
    if (!(#run in context)) throw new TypeError('This context was not made by a manager.');
    return context.#run;
  }

  /** Calls `body`, and waits for what it launched. It stays synchronous when the body does and launches nothing. */
  static within(
    context: RunContext,
    body: (run: Run, context: RunContext) => MaybePromise<Outcome>,
  ): MaybePromise<Outcome> {
    let outcome: MaybePromise<Outcome>;
    try {
      outcome = body(context.#run, context);
    } catch (thrown) {
      if (context.#scope) return RunContext.#settle(context, Promise.reject(thrown as Error));
      context.#ended = true;
      throw thrown;
    }
    if (context.#scope || isPending(outcome)) return RunContext.#settle(context, Promise.resolve(outcome));
    context.#ended = true;
    return outcome;
  }

  static async #settle(context: RunContext, pending: Promise<Outcome>): Promise<Outcome> {
    // The body may first ask for its scope after it has waited.
    if (!context.#scope) await pending.catch(() => undefined);
    if (context.#scope) return context.#scope.join(() => pending);
    context.#ended = true;
    return pending;
  }

  get #ownScope(): TaskScope {
    if (!this.#scope) {
      const { invocation } = this.#run;
      this.#scope = new TaskScope(invocation.services, this.#outer ? this.#outer.#ownScope : invocation.scope);
      if (this.#ended) this.#scope.end();
    }
    return this.#scope;
  }

  get source(): Source {
    return this.#run.source;
  }

  get caller(): Source {
    return this.#run.caller;
  }

  get command(): CommandInfo {
    return infoOf(this.#run.command);
  }

  get args(): Arguments {
    return this.#run.args;
  }

  get line(): string {
    return this.#run.line.text;
  }

  get words(): readonly string[] {
    return splitWords(this.line);
  }

  get platform(): Platform | undefined {
    return this.source.platform ?? this.#run.invocation.services.mainPlatform();
  }

  get signal(): AbortSignal {
    return this.#ownScope.signal;
  }

  get launch(): CommandContext['launch'] {
    return this.#ownScope.launch;
  }

  get supervise(): CommandContext['supervise'] {
    return this.#ownScope.supervise;
  }

  get limit(): CommandContext['limit'] {
    return this.#ownScope.limit;
  }

  get sleep(): CommandContext['sleep'] {
    return this.#ownScope.sleep;
  }

  get reply(): CommandContext['reply'] {
    return async (text) => this.#run.invocation.services.replier.send(this.caller, text);
  }

  get ask(): CommandContext['ask'] {
    return ((question: Wording, type?: TypeReference, options?: AskOptions) =>
      this.#run.invocation.services.ask(this, question, type, options)) as Ask;
  }

  get resolve(): CommandContext['resolve'] {
    const resolve = async <T>(key: SourceKey<T>): Promise<T> => {
      const { invocation, source } = this.#run;
      return valueOrThrow(await invocation.resolve(invocation.services.resolvers.require(key), source)) as T;
    };
    return (key) => suppressUnhandledRejection(resolve(key));
  }
}
