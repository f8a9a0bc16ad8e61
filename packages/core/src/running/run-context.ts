import type { CommandInfo } from '../definition/command-info';
import { Refusal, RefusalError } from '../errors/refusal';
import type { Platform } from '../platform/platform';
import { splitWords } from '../reading/words';
import type { Source } from '../sources/source';
import type { SourceKey } from '../sources/source-key';
import type { Arguments } from '../types/argument-type';
import type { CommandContext } from './context';
import { isPromise, type MaybePromise, mayGoUnheard } from './maybe-promise';
import { send } from './replies';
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
    body: (run: Run, context: RunContext) => MaybePromise<unknown>,
  ): MaybePromise<unknown> {
    let value: unknown;
    try {
      value = body(context.#run, context);
    } catch (thrown) {
      if (context.#scope) return context.#scope.join(() => Promise.reject(thrown as Error));
      context.#ended = true;
      throw thrown;
    }
    if (context.#scope) return context.#scope.join(() => value);
    if (isPromise(value)) return RunContext.#settle(context, value);
    context.#ended = true;
    return value;
  }

  // The body may first ask for its scope after it has waited.
  static async #settle(context: RunContext, pending: PromiseLike<unknown>): Promise<unknown> {
    const settled = Promise.resolve(pending);
    await settled.catch(() => undefined);
    if (context.#scope) return context.#scope.join(() => settled);
    context.#ended = true;
    return settled;
  }

  get #ownScope(): TaskScope {
    if (!this.#scope) {
      const { invocation } = this.#run;
      this.#scope = new TaskScope(invocation.engine, this.#outer ? this.#outer.#ownScope : invocation.scope);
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
    return this.#run.command.info;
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
    return this.source.platform ?? this.#run.invocation.engine.platform;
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
    return async (text) => send(this.#run.invocation.engine, this.caller, text);
  }

  get resolve(): CommandContext['resolve'] {
    const resolve = async <T>(key: SourceKey<T>): Promise<T> => {
      const { invocation, source } = this.#run;
      const value = await invocation.resolve(invocation.engine.sources.require(key), source);
      if (value instanceof Refusal) throw new RefusalError(value);
      return value as T;
    };
    return (key) => mayGoUnheard(resolve(key));
  }
}
