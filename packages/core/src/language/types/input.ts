import { andThen, isPromise, type MaybePromise } from '../../foundation/async/maybe-promise';
import { CommandError } from '../../foundation/errors/errors';
import type { Wording } from '../../foundation/messages/message';
import type { Source } from '../../world/sources/source';
import type { Viewer } from '../../world/sources/viewer';
import { type Line, UNCLOSED } from '../reading/line';
import { quoteOpenedBy } from '../reading/quotes';
import { type ArgumentInput, type Arguments, type ArgumentType, Rejection, type ValueFilter } from './argument-type';

const MISSING = new Rejection('missing-argument');
const UNCLOSED_QUOTE = new Rejection('unclosed-quote');

/** A line, whom it is read for, and how to wait for a slow lookup in it. */
export interface Query extends Viewer {
  readonly line: Line;
  /** For a caller who has no locale. It is `en` unless given. */
  readonly defaultLocale?: string | undefined;
  /** Rejects when the lookup takes too long or its answer is no longer wanted. */
  wait<T>(lookup: PromiseLike<T>): PromiseLike<T>;
}

interface Asker {
  readonly query: Query;
  askUntilAnswered(question: Input): MaybePromise<Input>;
}

/** Says whether a word is a flag, before which a type of several words must stop. */
export interface FlagSyntax {
  isFlagAt(line: Line, start: number): boolean;
}

/** One question to a type: what its `parse` reads from, and afterwards what it made of the words. */
export class Input implements ArgumentInput {
  /** The value or a `Rejection`, or a promise that settles once it is one of those. */
  value: unknown = undefined;
  /** Just past the last word taken. */
  end: number;
  /** The start of the last word taken. */
  lastWord: number;
  /** Where the words at fault start, when that is after `start`. */
  faultStart: number | undefined = undefined;
  /** It looked for a further word and found none. */
  wantedMore = false;
  /** It took a quoted string. */
  tookQuotes = false;
  /** What the answer depends on beside the words: flags, if it went on past its first word, and earlier arguments. */
  wentOn = false;
  usedArguments = false;
  /** The word that `peek` last gave, until it is taken. Most types take it next. */
  private peeked: string | undefined = undefined;
  /** Kept here as well as thrown, so that a type's own `catch` cannot swallow it. */
  private stopped: Rejection | undefined = undefined;
  /** The rejected `read` that got furthest. Its words are those at fault if this type rejects too. */
  private rejected: Input | undefined = undefined;

  constructor(
    readonly asker: Asker,
    readonly type: ArgumentType,
    readonly start: number,
    readonly limit: number,
    readonly flags: FlagSyntax | undefined,
    readonly earlierArguments: () => Arguments,
    readonly filter?: ValueFilter,
  ) {
    this.end = this.lastWord = start;
  }

  get source(): Source {
    return this.asker.query.source;
  }

  get caller(): Source {
    return this.asker.query.caller;
  }

  get locale(): string {
    return this.caller.locale ?? this.asker.query.defaultLocale ?? 'en';
  }

  get args(): Arguments {
    this.usedArguments = true;
    return this.earlierArguments();
  }

  peek(): string | undefined {
    const start = this.nextStart();
    return (this.peeked = start === undefined ? undefined : this.asker.query.line.wordAt(start));
  }

  word(): string {
    const { peeked } = this;
    const start = this.take();
    const word = peeked ?? this.asker.query.line.wordAt(start);
    this.end = start + word.length;
    return word;
  }

  string(): string {
    const { peeked } = this;
    if (peeked !== undefined && !quoteOpenedBy(peeked.charCodeAt(0))) return this.word();
    const { line } = this.asker.query;
    const start = this.take();
    const end = line.stringEnd(start);
    this.end = end === UNCLOSED ? line.end : end;
    this.tookQuotes ||= line.text[start] === '"';
    return end === UNCLOSED ? this.stop(UNCLOSED_QUOTE) : line.stringAt(start, end);
  }

  rest(): string {
    const start = this.take();
    this.end = this.limit;
    return this.asker.query.line.text.slice(start, this.end);
  }

  read<T>(type: ArgumentType<T>, filter?: ValueFilter<T>): MaybePromise<T | Rejection> {
    const start = this.nextStart() ?? this.stop(MISSING);
    this.peeked = undefined;
    const question = new Input(this.asker, type, start, this.limit, this.flags, this.earlierArguments, filter);
    return andThen(this.asker.askUntilAnswered(question), (answer) => {
      const { value } = answer;
      if (value instanceof Rejection && value.isInternal) throw value.thrown?.cause;
      if (!(value instanceof Rejection)) [this.end, this.lastWord] = [answer.end, answer.lastWord];
      else if (answer.end >= (this.rejected?.end ?? 0)) this.rejected = answer;
      this.wantedMore ||= answer.wantedMore;
      this.wentOn ||= answer.wentOn;
      this.tookQuotes ||= answer.tookQuotes;
      this.usedArguments ||= answer.usedArguments;
      return value as T | Rejection;
    });
  }

  reject(wording?: Wording, options?: Parameters<ArgumentInput['reject']>[1]): Rejection {
    return new Rejection(options?.outOfRange ? 'out-of-range' : 'invalid-argument', wording, options?.alternatives);
  }

  /** Asks the type, and sets `value`. */
  answer(): void {
    try {
      const value = this.type.parse(this);
      if (isPromise(value)) this.value = this.concludeLater(value);
      else this.conclude(value);
    } catch (thrown) {
      this.conclude(toRejection(thrown));
    }
  }

  private concludeLater(pending: PromiseLike<unknown>): Promise<void> {
    return Promise.resolve(pending).then(
      (value) => this.conclude(value),
      (thrown: unknown) => this.conclude(toRejection(thrown)),
    );
  }

  private conclude(value: unknown): void {
    if (this.end === this.start && !(value instanceof Rejection))
      value = toRejection(
        new TypeError('The type accepted without taking a word. Call input.word() or input.string().'),
      );
    this.value = this.stopped ?? value;
    const { rejected } = this;
    if (rejected && rejected.end > this.end && this.value instanceof Rejection)
      [this.end, this.lastWord] = [rejected.end, rejected.lastWord];
  }

  private nextStart(): number | undefined {
    if (this.end === this.start && this.start < this.limit) return this.start;
    const { line } = this.asker.query;
    const start = line.skipSpace(this.end);
    if (start >= line.end) this.wantedMore = true;
    if (start >= this.limit) return undefined;
    this.wentOn = true;
    return this.flags?.isFlagAt(line, start) ? undefined : start;
  }

  private take(): number {
    this.peeked = undefined;
    return (this.lastWord = this.nextStart() ?? this.stop(MISSING));
  }

  private stop(rejection: Rejection): never {
    this.stopped = rejection;
    // eslint-disable-next-line @typescript-eslint/only-throw-error -- an Error would cost a stack trace for each typo
    throw rejection;
  }
}

function toRejection(cause: unknown): Rejection {
  if (cause instanceof Rejection) return cause;
  if (!(cause instanceof CommandError)) return new Rejection('invalid-argument', undefined, undefined, { cause });
  return new Rejection('invalid-argument', cause.wording, undefined, cause.cause === undefined ? undefined : { cause });
}
