import { isPromise } from '../../foundation/async/maybe-promise';
import { UNCLOSED } from '../reading/line';
import type { Parameter } from '../syntax/parameter';
import { type Arguments, Rejection } from '../types/argument-type';
import { Input } from '../types/input';
import { typedArguments } from './arguments';
import type { Cursor, Step } from './cursor';
import { codeOf, Mismatch } from './mismatch';
import { Reading } from './reading';

/** Completion looks no further back for a quote that is still open, or a line of apostrophes would take quadratic time. */
const LONGEST_OPEN_QUOTE = 256;

/** Reads one value of an argument or flag from `start`, after `last`. Only greedy text has a `limit` before the end of the line. */
export function readValue(
  cursor: Cursor,
  parameter: Parameter,
  start: number,
  limit: number,
  last: Reading | undefined,
): Step {
  const { line, completion } = cursor.search;
  if (completion) offerIfOpen(cursor, parameter, start, limit);
  if (!parameter.convert) return askType(cursor, parameter, start, limit, last);

  const end = parameter.endOfValue(line, start, limit);
  if (end === UNCLOSED) return new Mismatch(cursor, 'unclosed-quote', start, line.end, parameter);
  const value = parameter.valueAt(line, start, end);
  if (value instanceof Rejection) return new Mismatch(cursor, value.code, start, end, parameter, value);
  return new Reading(parameter, start, end, value, last);
}

function offerIfOpen(cursor: Cursor, parameter: Parameter, start: number, limit: number): void {
  const { line, completion } = cursor.search;
  const mayBeQuoted = parameter.takes !== 'word' && line.end - start <= LONGEST_OPEN_QUOTE;
  if (parameter.greedy ? limit === line.end : mayBeQuoted && line.isLeftOpen(start))
    completion?.expectValue(cursor, parameter, start);
}

function askType(cursor: Cursor, parameter: Parameter, start: number, limit: number, last: Reading | undefined): Step {
  const { types, line, completion } = cursor.search;
  const earlier = (): Arguments =>
    typedArguments(cursor.route, last, parameter.kind === 'flag' ? undefined : parameter);
  const flags = cursor.flagsOpen && !parameter.greedy ? cursor.route.pattern : undefined;
  const answer = types.ask(new Input(types, parameter.type, start, limit, flags, earlier));
  if (isPromise(answer.value)) return answer.value;
  if (answer.wantedMore && !parameter.greedy) completion?.expectValue(cursor, parameter, start);

  const value = parameter.bounded(answer.value);
  if (!(value instanceof Rejection)) return new Reading(parameter, start, answer.end, value, last);
  if (value.code !== 'missing-argument') {
    const end = answer.faultStart === undefined ? Math.max(answer.end, line.wordEnd(start)) : answer.end;
    return new Mismatch(cursor, codeOf(value), answer.faultStart ?? start, end, parameter, value, answer.lastWord);
  }
  const code = parameter.kind === 'flag' ? 'missing-flag-value' : value.code;
  return new Mismatch(cursor, code, answer.end, answer.end, parameter, value, line.skipSpace(answer.end));
}
