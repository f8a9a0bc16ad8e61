import { isPromise } from '../../foundation/async/maybe-promise';
import { typedArguments } from '../matching/arguments';
import { Match } from '../matching/match';
import { Reading } from '../matching/reading';
import type { Search } from '../matching/search';
import { UNCLOSED } from '../reading/line';
import type { Parameter } from '../syntax/parameter';
import { mayUse } from '../tree/access';
import type { Node } from '../tree/node';
import type { Route } from '../tree/route';
import { type Arguments, Rejection } from '../types/argument-type';
import { Input } from '../types/input';
import { type PlainCommand, type PlainStep, prepare } from './steps';

// Most lines can mean only a command or two, each of which can read them in only one way. This reads those straight
// through. It only ever accepts, and a property test holds that it agrees with the search.

const NONE: readonly never[] = [];

/** The match of a valid line that fits only one plain command. For any other line, run the search, which asks no type again. */
export function matchPlainLine(search: Search): Match | undefined {
  const { deepest: node, line, query } = search;
  if (node.plainRoute === undefined) prepareNode(node);
  if (!node.plainRoute) return undefined;
  for (let above = node.parent; above; above = above.parent) if (above.routes.length > 0) return undefined;

  let route: Route | undefined;
  let args: Arguments | undefined;
  for (let each = node as PlainCommand | undefined; each; each = each.plainOverload) {
    const read = mayUse(each.plainRoute, query) ? readSteps(search, each.plainRoute, each.plainSteps) : 'no match';
    if (read === 'no match') continue;
    if (read === 'in doubt' || route) return undefined;
    route = each.plainRoute;
    args = read;
  }
  return route && args && new Match(route, args, line.end, NONE, search.answers);
}

function prepareNode(node: Node): void {
  const first = prepare(node.routes);
  node.plainRoute = first?.plainRoute ?? null;
  node.plainSteps = first?.plainSteps;
  node.plainOverload = first?.plainOverload;
}

/** In doubt, a type is still working, or has refused in a way that may overrule another overload. */
function readSteps(search: Search, route: Route, first: PlainStep | undefined): Arguments | 'no match' | 'in doubt' {
  const { line } = search;
  const args: Record<string, unknown> = {};
  let position = line.nextWord(search.position);
  for (let step = first; step; step = step.next) {
    const { element } = step;
    let end: number;
    if (element.kind === 'literal') {
      end = line.wordEnd(position);
      if (!element.accepts(line.text.slice(position, end))) return 'no match';
    } else if (position >= line.end) {
      if (!element.optional) return 'no match';
      end = position;
      args[element.name] = element.absent;
    } else {
      const answer = element.convert ? undefined : ask(search, route, element, position, args);
      end = answer ? answer.end : element.endOfValue(line, position, line.end);
      if (end === UNCLOSED) return 'no match';
      const value = answer ? element.bounded(answer.value) : element.valueAt(line, position, end);
      if (value instanceof Rejection)
        return value.code === 'out-of-range' || value.isInternal ? 'in doubt' : 'no match';
      if (answer && isPromise(value)) return 'in doubt';
      args[element.name] = value;
    }
    position = line.nextWord(end);
  }
  return position >= line.end ? args : 'no match';
}

function ask({ types, line }: Search, route: Route, parameter: Parameter, start: number, args: Arguments): Input {
  let gathered: Arguments | undefined;
  const earlier = (): Arguments => (gathered ??= argumentsBefore(parameter, route, args));
  return types.ask(new Input(types, parameter.type, start, line.end, undefined, earlier));
}

function argumentsBefore(parameter: Parameter, route: Route, args: Arguments): Arguments {
  const { parameters } = route.pattern;
  const last = parameters
    .slice(0, parameters.indexOf(parameter))
    .reduce<Reading | undefined>((previous, each) => new Reading(each, 0, 0, args[each.name], previous), undefined);
  return typedArguments(route, last, parameter);
}
