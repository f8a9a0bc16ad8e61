import { CommandError } from '../errors/errors';
import type { Wording } from '../messages/message';
import { andThen, isPromise, type MaybePromise } from '../running/maybe-promise';
import type { Source } from '../sources/source';
import { type ArgumentInput, type Arguments, type ArgumentType, Rejection } from '../types/argument-type';
import { type Answer, Broken, type Stretch } from './answer';
import { isFlagOrEndOfFlags } from './flag-words';
import { UNCLOSED } from './line';
import type { TypeReader } from './type-reader';

const MISSING = new Rejection('missing-argument');
const UNCLOSED_QUOTE = new Rejection('unclosed-quote');

/** What one call of a type's `parse` reads from. */
export class Input implements ArgumentInput {
  private end: number;
  private lastWord: number;
  private wantedMore = false;
  private metFlag = false;
  private usedArguments = false;
  /** Kept here as well as thrown, so that a type's own `catch` cannot swallow it. */
  private stopped: Rejection | undefined;

  constructor(
    private readonly reader: TypeReader,
    private readonly stretch: Stretch,
  ) {
    this.end = this.lastWord = stretch.start;
  }

  get source(): Source {
    return this.reader.viewer.source;
  }

  get caller(): Source {
    return this.reader.viewer.caller;
  }

  get args(): Arguments {
    this.usedArguments = true;
    return this.stretch.args();
  }

  peek(): string | undefined {
    const start = this.nextStart();
    return start === undefined ? undefined : this.reader.line.wordAt(start);
  }

  word(): string {
    const { line } = this.reader;
    const start = this.take();
    this.end = line.wordEnd(start);
    return line.text.slice(start, this.end);
  }

  string(): string {
    const { line } = this.reader;
    const start = this.take();
    const end = line.stringEnd(start);
    this.end = end === UNCLOSED ? line.end : end;
    return end === UNCLOSED ? this.stop(UNCLOSED_QUOTE) : line.stringAt(start, end);
  }

  rest(): string {
    const start = this.take();
    this.end = this.stretch.limit;
    return this.reader.line.text.slice(start, this.end);
  }

  read<T>(type: ArgumentType<T>): MaybePromise<T | Rejection> {
    const start = this.take();
    return andThen(this.reader.askUntilAnswered(type, { ...this.stretch, start }), (answer) => {
      if (answer.value instanceof Broken) throw answer.value.cause;
      this.end = answer.end;
      this.lastWord = answer.lastWord;
      this.wantedMore ||= answer.wantedMore;
      this.metFlag ||= answer.metFlag;
      this.usedArguments ||= answer.usedArguments;
      return answer.value as T | Rejection;
    });
  }

  reject(wording?: Wording, options?: Parameters<ArgumentInput['reject']>[1]): Rejection {
    return new Rejection(options?.outOfRange ? 'out-of-range' : 'invalid-argument', wording, options?.alternatives);
  }

  answer(type: ArgumentType): MaybePromise<Answer> {
    try {
      const value = type.parse(this);
      if (!isPromise(value)) return this.conclude(value);
      return Promise.resolve(value).then(
        (late) => this.conclude(late),
        (thrown: unknown) => this.conclude(explain(thrown)),
      );
    } catch (thrown) {
      return this.conclude(explain(thrown));
    }
  }

  private conclude(value: unknown): Answer {
    const { end, lastWord, wantedMore, stopped, stretch, metFlag, usedArguments } = this;
    if (!stopped && end === this.stretch.start && !(value instanceof Rejection || value instanceof Broken)) {
      value = new Broken(
        new TypeError('The type accepted without taking a word. Call input.word() or input.string().'),
      );
    }
    return { value: stopped ?? value, end, lastWord, wantedMore, stretch, metFlag, usedArguments };
  }

  private nextStart(): number | undefined {
    const { line } = this.reader;
    const start = line.skipSpace(this.end);
    if (start >= line.end) this.wantedMore = true;
    if (start >= this.stretch.limit) return undefined;
    if (start === this.stretch.start || !isFlagOrEndOfFlags(line, start)) return start;
    this.metFlag = true;
    return this.stretch.stopsAtFlags ? undefined : start;
  }

  private take(): number {
    return (this.lastWord = this.nextStart() ?? this.stop(MISSING));
  }

  private stop(rejection: Rejection): never {
    this.stopped = rejection;
    // eslint-disable-next-line @typescript-eslint/only-throw-error -- an Error would cost a stack trace for each typo
    throw rejection;
  }
}

function explain(thrown: unknown): Rejection | Broken {
  if (thrown instanceof Rejection) return thrown;
  return thrown instanceof CommandError ? new Rejection('invalid-argument', thrown.wording) : new Broken(thrown);
}
