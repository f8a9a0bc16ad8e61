import { CommandError } from '../errors/errors';
import type { Wording } from '../messages/message';
import { andThen, isPromise, type MaybePromise } from '../running/maybe-promise';
import type { Viewer } from '../sources/viewer';
import type { Source } from '../sources/source';
import { type ArgumentInput, type Arguments, type ArgumentType, Rejection } from '../types/argument-type';
import { isFlagOrEndOfFlags } from './flag-words';
import { Line, UNCLOSED } from './line';

/** A type's own failure, as against a player's mistake. */
export class Broken {
  constructor(readonly cause: unknown) {}
}

/** What a type made of the words from some start. */
export interface Answer {
  /** The value, a `Rejection` or a `Broken`. */
  readonly value: unknown;
  /** Just past the last word taken. */
  readonly end: number;
  /** The start of the last word taken. */
  readonly lastWord: number;
  /** It looked for a further word and found none. */
  readonly wantedMore: boolean;
}

/** The stretch of a line that a type may read. */
export interface Stretch {
  readonly start: number;
  readonly limit: number;
  readonly stopsAtFlags: boolean;
  readonly args: () => Arguments;
}

const MISSING = new Rejection('missing-argument');
export const UNCLOSED_QUOTE = new Rejection('unclosed-quote');

/** Asks types about one line, each at most once about the same words. */
export class TypeReader {
  private readonly answers = new Map<ArgumentType, Map<number, MaybePromise<Answer>>>();

  constructor(
    readonly line: Line,
    readonly viewer: Viewer,
  ) {}

  ask(type: ArgumentType, stretch: Stretch): MaybePromise<Answer> {
    const byPlace = this.answers.get(type) ?? new Map<number, MaybePromise<Answer>>();
    this.answers.set(type, byPlace);
    const place = stretch.start * (this.line.end + 1) + stretch.limit;
    let answer = byPlace.get(place);
    if (answer === undefined) {
      answer = new Input(this, stretch).answer(type);
      byPlace.set(place, answer);
      // Those who wait for the promise are called after this, and find the answer itself when they ask again.
      if (isPromise(answer)) void answer.then((settled) => byPlace.set(place, settled));
    }
    return answer;
  }
}

/** Reads all of a text that is not part of the line, such as a default. Gives the value, a `Rejection` or a `Broken`. */
export function readWhole(type: ArgumentType, text: string, viewer: Viewer, args: Arguments): MaybePromise<unknown> {
  const line = new Line(text);
  const stretch = { start: line.skipSpace(0), limit: line.end, stopsAtFlags: false, args: () => args };
  return andThen(new TypeReader(line, viewer).ask(type, stretch), ({ value, end }) =>
    end < line.end && !(value instanceof Broken) ? new Rejection('invalid-argument') : value,
  );
}

class Input implements ArgumentInput {
  private end: number;
  private lastWord: number;
  private wantedMore = false;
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
    return andThen(this.reader.ask(type, { ...this.stretch, start }), (answer) => {
      if (answer.value instanceof Broken) throw answer.value.cause;
      this.end = answer.end;
      this.lastWord = answer.lastWord;
      this.wantedMore ||= answer.wantedMore;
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
    const { end, lastWord, wantedMore, stopped } = this;
    if (!stopped && end === this.stretch.start && !(value instanceof Rejection || value instanceof Broken)) {
      value = new Broken(
        new TypeError('The type accepted without taking a word. Call input.word() or input.string().'),
      );
    }
    return { value: stopped ?? value, end, lastWord, wantedMore };
  }

  private nextStart(): number | undefined {
    const { line } = this.reader;
    const start = line.skipSpace(this.end);
    if (start >= line.end) this.wantedMore = true;
    if (start >= this.stretch.limit) return undefined;
    return this.stretch.stopsAtFlags && start > this.stretch.start && isFlagOrEndOfFlags(line, start)
      ? undefined
      : start;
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
