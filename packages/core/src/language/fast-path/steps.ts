import type { Element } from '../syntax/pattern';
import type { Route } from '../tree/route';
import { types } from '../types/core-types';

/** One literal or argument of a plain command. */
export interface PlainStep {
  readonly element: Element;
  readonly next: PlainStep | undefined;
  /** Names this step and those after it, when they are shared. */
  readonly key: string | undefined;
}

/** A plain command, and its next overload. A node has these fields for its first, which spares a trip to memory. */
export interface PlainCommand {
  readonly plainRoute: Route;
  readonly plainSteps: PlainStep | undefined;
  readonly plainOverload: PlainCommand | undefined;
}

const CORE_TYPES: readonly unknown[] = Object.values(types);
/** Shared steps outlive their commands, and a plugin may declare ever new ones, such as a bid with a rising minimum. */
const MAX_SHARED = 1000;
const shared = new Map<string, PlainStep>();

/** The commands of a node, if all are plain, and no priority, source type or claim to a word decides between them. */
export function prepare(routes: readonly Route[]): PlainCommand | undefined {
  const isPeer = ({ priority, resolver, pattern }: Route): boolean =>
    priority === routes[0]?.priority && !resolver && !pattern.claimsWords;
  if (!routes.every(isPlain) || (routes.length > 1 && !routes.every(isPeer))) return undefined;
  return routes.reduceRight<PlainCommand | undefined>(
    (plainOverload, route) => ({ plainRoute: route, plainSteps: stepsOf(route), plainOverload }),
    undefined,
  );
}

/** Whether a command has one way to read a line: no flags or lists, and no optional that could be passed over. */
function isPlain({ pattern }: Route): boolean {
  const { elements, unsettled, restricted, flags, rest } = pattern;
  return (
    !rest &&
    unsettled.length + restricted.length + flags.length === 0 &&
    elements.every(
      (element, index) => element.kind === 'literal' || !element.optional || pattern.nextRequired(index) < 0,
    )
  );
}

/** What follows the leading literals. Commands of one shape share their steps, which then stay in the processor's cache. */
export function stepsOf({ pattern }: Route): PlainStep | undefined {
  return pattern.elements.slice(pattern.depth).reduceRight<PlainStep | undefined>((next, element) => {
    const own = keyOf(element);
    if (own === undefined || (next && next.key === undefined)) return { element, next, key: undefined };
    const key = JSON.stringify(own) + (next?.key ?? '');
    const step = shared.get(key) ?? { element, next, key };
    if (shared.size >= MAX_SHARED) shared.clear();
    shared.set(key, step);
    return step;
  }, undefined);
}

/** A step that refers to an author's code is not shared, so that it goes with its plugin. */
function keyOf(element: Element): string | undefined {
  if (element.kind === 'literal') return undefined;
  const { name, signature, absent, type, convert, declared } = element;
  const isImpersonal =
    convert && CORE_TYPES.includes(type) && !declared.suggest && typeof declared.description !== 'function';
  return isImpersonal ? `${name} ${signature} ${typeof absent} ${String(absent)}` : undefined;
}
