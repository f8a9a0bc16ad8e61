import { andThen, firstAnswer, isPromise, type MaybePromise } from '../../foundation/async/maybe-promise';
import type { Parameter } from '../syntax/parameter';
import type { Pattern } from '../syntax/pattern';
import type { Route } from '../tree/route';
import { type Arguments, Rejection } from '../types/argument-type';
import type { Query } from '../types/input';
import { readAlone } from '../types/type-reader';
import { codeOf, Mismatch } from './mismatch';
import { type Attempt, type Reading, wasRead } from './reading';

type Values = Record<string, unknown>;

function assign(values: Values, parameter: Parameter, value: unknown): void {
  const { name } = parameter;
  if (!parameter.repeats) values[name] = value;
  else if (parameter.isSwitch) values[name] = ((values[name] as number | undefined) ?? 0) + 1;
  else ((values[name] ??= []) as unknown[]).push(value);
}

/** The values last gathered from each chain of readings, so that a type may look at them for every item of a long list. */
const gathered = new WeakMap<Reading, { readonly values: Values; readonly list: Parameter | undefined }>();

/** The values that have been typed up to `last`, as types and suggestion providers see them, without the items of `list`. */
export function typedArguments({ pattern }: Route, last: Reading | undefined, list?: Parameter): Arguments {
  const news: Reading[] = [];
  let known = last;
  for (; known && !(gathered.has(known) && gathered.get(known)?.list === list); known = known.previous)
    news.push(known);
  const before = known && gathered.get(known)?.values;
  const values =
    before && news.every(({ element }) => element === list) ? before : extended(pattern, before, news, list);
  if (known) gathered.delete(known);
  if (last) gathered.set(last, { values, list });
  return values;
}

function extended({ parameters }: Pattern, before: Values | undefined, news: Reading[], list?: Parameter): Values {
  const values: Values = { ...before };
  for (const { name, repeats } of parameters) {
    // A name such as `constructor` must not find what every object inherits.
    if (name in values && !Object.hasOwn(values, name)) values[name] = undefined;
    if (repeats && Array.isArray(values[name])) values[name] = values[name].slice();
  }
  for (const { element, value } of news.reverse())
    if (element.kind !== 'literal' && element !== list) assign(values, element, value);
  return values;
}

/** What has been read up to `last`, with the fixed defaults of the rest. */
export function argumentsSoFar({ route, last }: Attempt): Values {
  const values: Values = {};
  for (const parameter of route.pattern.parameters) values[parameter.name] = valueOf(parameter, last);
  return values;
}

function valueOf(parameter: Parameter, last: Reading | undefined): unknown {
  let items: unknown[] | undefined;
  for (let reading = last; reading; reading = reading.previous) {
    if (reading.element !== parameter) continue;
    if (!parameter.repeats) return reading.value;
    (items ??= []).push(reading.value);
  }
  return !items ? parameter.absent : parameter.isSwitch ? items.length : items.reverse();
}

/** Works out the defaults that are not fixed. Gives the mismatch of one that its type refuses. */
export function fillDefaults(attempt: Attempt, values: Values, query: Query): MaybePromise<Mismatch | undefined> {
  return firstAnswer(attempt.route.pattern.unsettled, (parameter) => {
    if (wasRead(parameter, attempt.last)) return undefined;
    const { name, declared } = parameter;
    if (declared.defaultFrom) {
      const value = declared.defaultFrom(query.source, values);
      return andThen(isPromise(value) ? query.wait(value) : value, (found) => void (values[name] = found));
    }
    if (parameter.repeats && (parameter.kind === 'flag' || declared.defaultText !== undefined)) values[name] = [];
    if (declared.defaultText === undefined) return undefined;
    const { end } = query.line;
    return firstAnswer(parameter.defaultTexts(), (text) =>
      andThen(
        readAlone(parameter.type, text, query, () => values),
        (read) => {
          const value = parameter.bounded(read);
          if (value instanceof Rejection) return new Mismatch(attempt, codeOf(value), end, end, parameter, value);
          assign(values, parameter, value);
          return undefined;
        },
      ),
    );
  });
}
