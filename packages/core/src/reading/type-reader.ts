import { andThen, isPromise, type MaybePromise } from '../running/maybe-promise';
import type { Viewer } from '../sources/viewer';
import { type Arguments, type ArgumentType, Rejection } from '../types/argument-type';
import { type Answer, Broken, type Stretch } from './answer';
import { Input } from './input';
import { Line } from './line';

function holdsFor({ stretch: asked, metFlag, usedArguments }: Answer, stretch: Stretch): boolean {
  if (metFlag && asked.stopsAtFlags !== stretch.stopsAtFlags) return false;
  if (!usedArguments || asked.args === stretch.args) return true;
  const [before, now] = [asked.args(), stretch.args()];
  return Object.keys({ ...before, ...now }).every((name) => isAlike(before[name], now[name]));
}

function isAlike(a: unknown, b: unknown): boolean {
  return Array.isArray(a) && Array.isArray(b)
    ? a.length === b.length && a.every((item, index) => Object.is(item, b[index]))
    : Object.is(a, b);
}

/** Asks types about one line, and never puts the same question twice. */
export class TypeReader {
  private readonly answers = new Map<ArgumentType, Map<number, MaybePromise<Answer>[]>>();

  constructor(
    readonly line: Line,
    readonly viewer: Viewer,
  ) {}

  /** After a promise, ask again: it may have been the answer to another question about the same words. */
  ask(type: ArgumentType, stretch: Stretch): Answer | PromiseLike<unknown> {
    const byPlace = this.answers.get(type) ?? new Map<number, MaybePromise<Answer>[]>();
    const place = stretch.start * (this.line.end + 1) + stretch.limit;
    const answers = byPlace.get(place) ?? [];
    this.answers.set(type, byPlace.set(place, answers));
    const known = answers.find((answer) => isPromise(answer) || holdsFor(answer, stretch));
    if (known) return known;

    const answer = new Input(this, stretch).answer(type);
    const index = answers.push(answer) - 1;
    // Those who wait for the promise are called after this.
    if (isPromise(answer)) void answer.then((settled) => (answers[index] = settled));
    return answer;
  }

  askUntilAnswered(type: ArgumentType, stretch: Stretch): MaybePromise<Answer> {
    const answer = this.ask(type, stretch);
    return isPromise(answer) ? answer.then(() => this.askUntilAnswered(type, stretch)) : answer;
  }
}

/** Reads all of a text that is not part of the line, such as a default. Gives the value, a `Rejection` or a `Broken`. */
export function readWhole(type: ArgumentType, text: string, viewer: Viewer, args: Arguments): MaybePromise<unknown> {
  const line = new Line(text);
  const stretch = { start: line.skipSpace(0), limit: line.end, stopsAtFlags: false, args: () => args };
  return andThen(new TypeReader(line, viewer).askUntilAnswered(type, stretch), ({ value, end }) =>
    end < line.end && !(value instanceof Broken) ? new Rejection('invalid-argument') : value,
  );
}
