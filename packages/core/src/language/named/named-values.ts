import { andThen, firstAnswer, type MaybePromise } from '../../foundation/async/maybe-promise';
import { say } from '../../foundation/messages/catalogue';
import { excerpt } from '../../foundation/text/printable';
import { asValue, type Explanation } from '../diagnosis/explain';
import { fillDefaults } from '../matching/arguments';
import { Match } from '../matching/match';
import { Reading } from '../matching/reading';
import type { Parameter } from '../syntax/parameter';
import { mayUse, refusalOf, whyForbidden } from '../tree/access';
import type { Rejection } from '../types/argument-type';
import { types } from '../types/core-types';
import type { Query } from '../types/input';
import { type NamedCall, NO_TEXT } from './named-call';
import { BadValue, explainValue, readGiven } from './read-value';

/**
 * What `Router.match` gives for a line, or nothing where there are no calls. As there, a replacement that takes the
 * values runs in the command's place.
 */
export function matchNamed(calls: readonly NamedCall[], query: Query): MaybePromise<Match | Explanation | undefined> {
  return firstAnswer(calls, (call) =>
    andThen(matchCall(call, query), (found) => {
      if (found instanceof Match) return found;
      const isFinal = found.code === 'internal' || call === calls.at(-1);
      return isFinal ? { ...found, line: query.line, start: 0, end: 0 } : undefined;
    }),
  );
}

/** Reads each value alone, in the order of the syntax, so that a type sees the arguments before its own. */
function matchCall(call: NamedCall, query: Query): MaybePromise<Match | Explanation> {
  const { route, texts } = call;
  const { parameters, restricted } = route.pattern;
  if (!mayUse(route, query)) return { ...whyForbidden(route, query), forbidden: route };
  const stray = [...texts.keys()].find((name) => !parameters.some((each) => each.name === name));
  if (stray !== undefined) {
    const wording = say('error.extra-argument', { word: excerpt(stray) });
    return { code: 'extra-argument', wording, route, parameter: stray };
  }

  const args: Record<string, unknown> = {};
  let last: Reading | undefined;
  for (const { name } of parameters) if (name in args) args[name] = undefined;
  const fault = firstAnswer(parameters, (parameter): MaybePromise<Explanation | undefined> => {
    const given = texts.get(parameter.name);
    const refusal = whyNotRead(parameter, call, query);
    if (refusal) return { ...refusal, parameter: parameter.name };
    if (given === undefined) return undefined;
    return andThen(readGiven(parameter, given, query, { ...args }, true), (value) => {
      if (value instanceof BadValue) return explainValue(parameter, value, true);
      args[parameter.name] = value;
      last = new Reading(parameter, 0, 0, value, last);
      return undefined;
    });
  });

  return andThen(fault, (found) => {
    if (found) return { ...found, route };
    for (const { name, absent } of parameters) if (!texts.has(name)) args[name] = absent;
    const given = restricted.filter(({ name }) => texts.has(name));
    return andThen(fillDefaults({ route, from: 0, last }, args, query), (mismatch): Match | Explanation => {
      if (!mismatch) return new Match(route, args, query.line.end, given);
      const parameter = mismatch.element as Parameter;
      const bad = new BadValue(mismatch.rejection as Rejection, parameter.declared.defaultText ?? '');
      return { ...explainValue(parameter, bad, true), route };
    });
  });
}

function whyNotRead(parameter: Parameter, { texts, malformed }: NamedCall, { caller }: Query): Explanation | undefined {
  const { name, label, optional, kind } = parameter;
  if (!texts.has(name)) {
    if (optional) return undefined;
    const wording = say('error.missing-argument', { name: label, expected: expectedByName(parameter) });
    return { code: kind === 'flag' ? 'missing-flag' : 'missing-argument', wording };
  }
  if (!parameter.isOpenTo(caller)) {
    const message = asValue(refusalOf(parameter, caller));
    return { code: 'no-permission', wording: say('hint.parameter', { name: label, message }) };
  }
  if (!malformed.has(name)) return undefined;
  const values = { name: label, expected: expectedByName(parameter), word: NO_TEXT };
  return { code: 'invalid-argument', wording: say('error.invalid-argument', values) };
}

/** That of `string` speaks of quotes, which would here become part of the value. */
function expectedByName({ type, expected }: Parameter): Parameter['expected'] {
  return type === types.string ? say('type.greedy') : expected;
}
