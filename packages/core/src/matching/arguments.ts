import { Broken } from '../reading/answer';
import { readWhole } from '../reading/type-reader';
import { andThen, firstAnswer, type MaybePromise } from '../running/maybe-promise';
import type { Command } from '../definition/command';
import type { Parameter } from '../tree/parameter';
import { type Arguments, Rejection } from '../types/argument-type';
import { Fault } from './mismatch';
import { type Attempt, inOrder, type Reading, wasRead } from './reading';
import type { Search } from './search';

type Values = Record<string, unknown>;

function assign(values: Values, parameter: Parameter, value: unknown): void {
  const { name } = parameter;
  if (!parameter.repeats) values[name] = value;
  else if (parameter.isSwitch) values[name] = ((values[name] as number | undefined) ?? 0) + 1;
  else ((values[name] ??= []) as unknown[]).push(value);
}

/** The values that have been typed up to `last`, as types and suggestion providers see them. */
export function typedArguments(last: Reading | undefined): Arguments {
  const values: Values = {};
  for (const { element, value } of inOrder(last)) if (element.kind !== 'literal') assign(values, element, value);
  return values;
}

/** What has been read up to `last`, with the fixed defaults of the rest. */
export function argumentsSoFar({ pattern }: Command, last: Reading | undefined): Values {
  const values = { ...pattern.blankArguments };
  for (const { element, value } of inOrder(last)) {
    if (element.kind !== 'literal' && element !== pattern.rest) assign(values, element, value);
  }
  return values;
}

/** The arguments of a match, or the fault in a default. */
export function bindArguments({ command, last }: Attempt, search: Search): MaybePromise<Arguments | Fault> {
  const values = argumentsSoFar(command, last);
  const { unsettled } = command.pattern;
  if (unsettled.length === 0) return values;
  const fault = firstAnswer(unsettled, (each) => (wasRead(each, last) ? undefined : fillDefault(each, values, search)));
  return andThen(fault, (found) => found ?? values);
}

function fillDefault(parameter: Parameter, values: Values, search: Search): MaybePromise<Fault | undefined> {
  const { name, declared } = parameter;
  if (declared.defaultFrom) {
    return andThen(declared.defaultFrom(search.source, values), (value) => void (values[name] = value));
  }
  if (parameter.repeats) values[name] = [];
  if (declared.defaultText === undefined) {
    if (parameter.kind === 'argument') values[name] = undefined;
    return undefined;
  }
  const { end } = search.line;
  return firstAnswer(parameter.defaultTexts(), (text) =>
    andThen(readWhole(parameter.type, text, search, values), (read) => {
      const value = parameter.bounded(read);
      if (value instanceof Broken) return new Fault('internal', end, end, parameter, value);
      if (value instanceof Rejection) return new Fault(value.code, end, end, parameter, value);
      assign(values, parameter, value);
      return undefined;
    }),
  );
}
