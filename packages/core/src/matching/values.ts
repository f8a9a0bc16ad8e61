import { UNCLOSED } from '../reading/line';
import { type Answer, Broken } from '../reading/answer';
import { isPromise } from '../running/maybe-promise';
import type { Parameter } from '../tree/parameter';
import { Rejection } from '../types/argument-type';
import { Fault } from './mismatch';
import { Reading } from './reading';
import type { Walk } from './walk';

/** Completion looks no further back for a quote that is still open, or a line of apostrophes would cost its square. */
const LONGEST_OPEN_QUOTE = 256;

/** A step's result. A promise means that a type is still working: take the same step again once it settles. */
export type Step = Reading | Fault | PromiseLike<unknown>;

/** Reads one value of an argument or flag from `start`. Only greedy text has a `limit` before the end of the line. */
export function readValue(walk: Walk, parameter: Parameter, start: number, limit: number): Step {
  const { line, completion } = walk.search;
  const { convert, takes } = parameter;
  if (
    completion &&
    (parameter.greedy
      ? limit === line.end
      : takes !== 'word' && line.end - start <= LONGEST_OPEN_QUOTE && line.isLeftOpen(start))
  ) {
    completion.expectValue(walk, parameter, start);
  }
  if (!convert) return askType(walk, parameter, start, limit);

  const end = parameter.endOfValue(line, start, limit);
  if (end === UNCLOSED) return new Fault('unclosed-quote', start, line.end, parameter);
  const value = parameter.valueAt(line, start, end);
  if (value instanceof Rejection) return new Fault(value.code, start, end, parameter, value);
  return new Reading(parameter, start, end, value, walk.last);
}

function askType(walk: Walk, parameter: Parameter, start: number, limit: number): Step {
  const { search, last } = walk;
  const stopsAtFlags = walk.flagsOpen && !parameter.greedy;
  const answer = search.types.ask(parameter.type, {
    start,
    limit,
    stopsAtFlags,
    args: walk.earlierArguments(),
  });
  if (isPromise(answer)) return answer;
  if (answer.wantedMore && !parameter.greedy) search.completion?.expectValue(walk, parameter, start);

  const value = parameter.bounded(answer.value);
  if (value instanceof Rejection || value instanceof Broken) return faultIn(answer, value, walk, parameter, start);
  return new Reading(parameter, start, answer.end, value, last);
}

function faultIn(answer: Answer, reason: Rejection | Broken, walk: Walk, parameter: Parameter, start: number): Fault {
  const { line } = walk.search;
  const code = reason instanceof Broken ? 'internal' : reason.code;
  if (code !== 'missing-argument') {
    return new Fault(code, start, Math.max(answer.end, line.wordEnd(start)), parameter, reason, answer.lastWord);
  }
  const missing = parameter.kind === 'flag' ? 'missing-flag-value' : code;
  return new Fault(missing, answer.end, answer.end, parameter, reason, line.skipSpace(answer.end));
}
