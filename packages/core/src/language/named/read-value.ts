import { andThen, firstAnswer, type MaybePromise } from '../../foundation/async/maybe-promise';
import { say } from '../../foundation/messages/catalogue';
import { nearest } from '../../foundation/text/nearest';
import { excerpt } from '../../foundation/text/printable';
import { asValue, type Explanation } from '../diagnosis/explain';
import { parameterError } from '../diagnosis/parameter-error';
import { codeOf } from '../matching/mismatch';
import { inQuotes } from '../reading/quotes';
import type { Parameter } from '../syntax/parameter';
import { type Arguments, Rejection } from '../types/argument-type';
import { types } from '../types/core-types';
import type { Query } from '../types/input';
import { RANK, traitsOf } from '../types/traits';
import { readAlone } from '../types/type-reader';

/** A text, or for a parameter that repeats, a text for each item. */
export type GivenText = string | readonly string[];

/** Why a text that stands alone is no value of its parameter. */
export class BadValue {
  constructor(
    readonly rejection: Rejection,
    readonly text: string,
  ) {}
}

/**
 * Reads a parameter's whole value from a text that is no part of a line. Gives the value or a `BadValue`.
 * In a field of its own plain text needs no quotes, so with `keepsQuotes` those that it has belong to it.
 */
export function readGiven(
  parameter: Parameter,
  given: GivenText,
  query: Omit<Query, 'line'>,
  args: Arguments,
  keepsQuotes: boolean,
): MaybePromise<unknown> {
  const { isSwitch, repeats, itemType } = parameter;
  const isSplit = typeof given !== 'string' && !repeats && parameter.isCommaList;
  const isList = isSplit || (repeats && !isSwitch);
  const type = isSwitch ? (repeats ? COUNT : types.bool) : isSplit ? itemType : parameter.type;
  const texts =
    typeof given === 'string' ? (isList ? parameter.itemsIn(given) : [given]) : isList ? given : [given.join(' ')];
  const isVerbatim = keepsQuotes && traitsOf(type).rank === RANK.string && !(isList && typeof given === 'string');
  const values: unknown[] = [];
  const bad = firstAnswer(texts, (text) =>
    andThen(
      readAlone(type, isVerbatim && text.trim() !== '' ? inQuotes(text.trim()) : text, query, () => args),
      (read) => {
        const value = parameter.bounded(read);
        return value instanceof Rejection ? new BadValue(value, text) : void values.push(value);
      },
    ),
  );
  return andThen(bad, (found) => found ?? (isList ? values : values[0]));
}

const COUNT = types.filter(types.int, (count) => count >= 0);

/** Says what is wrong with a value, and quotes no line. With `namesParameter`, a type's own wording gets the parameter's name too. */
export function explainValue(
  parameter: Parameter,
  { rejection, text }: BadValue,
  namesParameter: boolean,
): Explanation<never> {
  const { wording: own, alternatives, thrown } = rejection;
  const code = codeOf(rejection);
  let wording =
    code === 'internal' ? say('error.internal') : (own ?? parameterError(parameter, code, excerpt(text.trim())));
  if (own !== undefined && namesParameter)
    wording = say('hint.parameter', { name: parameter.label, message: asValue(own) });
  const name = alternatives && nearest(text.trim(), alternatives);
  if (name !== undefined) wording = say('hint.nearest', { message: asValue(wording), name });
  const type = parameter.isSwitch ? undefined : parameter.itemType;
  return { code, wording, parameter: parameter.name, type, input: text, thrown };
}
