import type { Element } from '../syntax/pattern';
import type { Route } from '../tree/route';
import type { RouteTree } from '../tree/route-tree';
import { traitsOf } from '../types/traits';
import type { NamedCall } from './named-call';
import type { GivenText } from './read-value';

/**
 * The same call to each command that replaces its own, the highest priority first, and then the call itself. One
 * replaces another when it has a higher priority, the same literals, and the same type in the place of each value.
 */
export function withReplacements(call: NamedCall, tree: RouteTree): NamedCall[] {
  const { priority, pattern } = call.route;
  const { routes = [] } = tree.nodeAt(pattern.literals.slice(0, pattern.depth).map(({ key }) => key)) ?? {};
  return routes
    .filter((route) => route.priority > priority && !route.redirect)
    .sort((a, b) => b.priority - a.priority || Number(!a.resolver) - Number(!b.resolver) || a.order - b.order)
    .flatMap((route) => carryOver(call, route) ?? [])
    .concat(call);
}

/** Arguments go by their place, since their names may differ, and flags by their name. */
function carryOver({ route: { pattern }, texts, malformed }: NamedCall, route: Route): NamedCall | undefined {
  const { elements, flags, literals } = route.pattern;
  if (literals.length !== pattern.literals.length || malformed.size > 0) return undefined;
  const carried = new Map<string, GivenText>();
  for (const [index, own] of [...pattern.elements, ...pattern.flags].entries()) {
    const given = own.kind === 'literal' ? undefined : texts.get(own.name);
    if (given === undefined && own.kind !== 'literal') continue;
    const other = own.kind === 'flag' ? flags.find(({ label }) => label === own.label) : elements[index];
    if (!other || !isAlike(own, other)) return undefined;
    if (given !== undefined) carried.set(other.name, given);
  }
  return carried.size === texts.size ? { route, texts: carried, malformed } : undefined;
}

function isAlike(own: Element, other: Element): boolean {
  if (own.kind === 'literal' || other.kind === 'literal')
    return own.kind === 'literal' && other.kind === 'literal' && other.accepts(own.name);
  return (
    own.isSwitch === other.isSwitch &&
    own.repeats === other.repeats &&
    traitsOf(own.type).signature === traitsOf(other.type).signature
  );
}
