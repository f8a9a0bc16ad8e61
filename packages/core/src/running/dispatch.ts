import { Refusal } from '../errors/refusal';
import { Match } from '../matching/match';
import { matchLine } from '../matching/match-line';
import { Search } from '../matching/search';
import type { SourceSlot } from '../sources/source-resolvers';
import type { Node } from '../tree/node';
import type { Invocation } from './invocation';
import { andThen, isPromise, type MaybePromise } from './maybe-promise';
import { perform } from './perform';
import { type Leg, type Outcome, Run } from './run';

/** Matches and runs a line as it was typed. */
export function dispatchTyped(invocation: Invocation): MaybePromise<Outcome> {
  const { shortcut, tree } = invocation.engine;
  const match = shortcut.match(invocation.line, invocation);
  return match ? begin(invocation, undefined, match) : dispatch(invocation, tree.root, 0);
}

/** Matches the line from `start`, below `origin`, and runs what it matches. */
export function dispatch(leg: Leg, origin: Node, start: number): MaybePromise<Outcome> {
  const { invocation, confirmed } = leg;
  const search = new Search(leg.line, leg.source, invocation.caller, origin, start);
  if (confirmed?.length) search.only = (command) => command === confirmed[0];
  const found = matchLine(invocation.engine, search);
  return isPromise(found) ? found.then((late) => begin(leg, search, late)) : begin(leg, search, found);
}

function begin(leg: Leg, search: Search | undefined, found: Match | Refusal): MaybePromise<Outcome> {
  if (found instanceof Refusal) return found;
  const slot = found.command.sourceSlot;
  if (!slot) return perform(new Run(leg, found.command, found.args, leg.source, found.rest));
  return leg.invocation.cancellation ?? beginResolved(leg, search, found, slot);
}

function beginResolved(leg: Leg, search: Search | undefined, match: Match, slot: SourceSlot): MaybePromise<Outcome> {
  return andThen(leg.invocation.resolve(slot, leg.source), (resolved) => {
    if (!(resolved instanceof Refusal)) return perform(new Run(leg, match.command, match.args, resolved, match.rest));
    resolved.command = match.command;
    if (resolved.code !== 'wrong-source') return resolved;
    // Overloads may differ by source type alone, so one for another kind of source gets its turn.
    const all = search ?? new Search(leg.line, leg.source, leg.invocation.caller, leg.invocation.engine.tree.root, 0);
    const others = all.narrowed(({ sourceSlot }) => sourceSlot !== slot);
    return andThen(matchLine(leg.invocation.engine, others), (other) =>
      other instanceof Match ? begin(leg, others, other) : resolved,
    );
  });
}
