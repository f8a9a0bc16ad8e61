import type { Line } from '../reading/line';
import { takesAnyText } from '../syntax/pattern';
import { isListed, mayUse } from '../tree/access';
import type { Node } from '../tree/node';
import { MistypedDuration, startsWithDigit } from '../types/duration';
import { RANK } from '../types/traits';
import { Mismatch } from './mismatch';
import { compareAttempts, compareReadings, withFaultRead } from './ranking';
import { type Attempt, inOrder, type Reading } from './reading';
import type { Search } from './search';

/**
 * A place in the line that a failed overload has a claim to. A wider overload that reads it as text would run what was
 * not meant, so the failure is reported in place of that match.
 */
interface Claim {
  readonly kind: 'thrown' | 'number' | 'duration' | 'subcommand';
  readonly position: number;
  readonly by: Mismatch;
}

/** A cheap test that rules most mismatches out. */
export function mayOverrule({ code, route }: Mismatch): boolean {
  return code === 'out-of-range' || code === 'internal' || route.pattern.claimsWords;
}

function claimsOf(by: Mismatch, line: Line): Claim[] {
  const { code, start, route, element } = by;
  if (code === 'internal') return [{ kind: 'thrown', position: start, by }];
  const claims: Claim[] = code === 'out-of-range' ? [{ kind: 'number', position: start, by }] : [];
  if (!route.pattern.claimsWords) return claims;

  const readings = inOrder(by.last);
  const duration = readings.find(({ element }) => element.kind === 'argument' && element.isDuration);
  // A filter or a permission may refuse a duration that is well written.
  const isAtDuration =
    by.rejection instanceof MistypedDuration ||
    (element?.kind === 'argument' && element.isDuration && start < by.end && startsWithDigit(line.text, start));
  const durationStart = isAtDuration ? start : duration?.start;
  if (durationStart !== undefined) claims.push({ kind: 'duration', position: durationStart, by });

  const subcommand = subcommandOf(by, readings);
  if (subcommand !== undefined) claims.push({ kind: 'subcommand', position: subcommand, by });
  return claims;
}

/** A place in the last subcommand whose sequel the line lacks or gets wrong. */
function subcommandOf({ code, route: { pattern }, from, last }: Mismatch, readings: Reading[]): number | undefined {
  let end = readings.length;
  const takesNoMore = pattern.flagsFrom === pattern.elements.length && pattern.flags.every(({ optional }) => optional);
  // "mail clear skies ahead" is a mail, since "mail clear" takes nothing.
  if (code === 'extra-argument' && takesNoMore && (!last || last.element.kind === 'literal')) {
    end = readings.findLastIndex(({ element }) => element.kind !== 'literal');
    if (end < 0) return undefined;
  }
  const literal = readings.slice(0, end).findLast(({ element }) => element.kind === 'literal');
  return literal?.start ?? (pattern.depth > 1 ? from - 1 : undefined);
}

function readsAsText(kind: Claim['kind'], { element, value }: Reading): boolean {
  if (kind === 'duration') return takesAnyText(element);
  // An author's own type for names takes a subcommand as readily as `word` does.
  return element.rank >= (kind === 'subcommand' && typeof value === 'string' ? RANK.other : RANK.word);
}

function overrules({ kind, position, by }: Claim, attempt: Attempt): boolean {
  if (kind !== 'thrown') {
    let reading = attempt.last;
    for (; reading && reading.start > position; reading = reading.previous) {
      if (kind === 'subcommand' && reading.element.kind === 'literal') return false;
    }
    if (!reading || reading.end <= position || !readsAsText(kind, reading)) return false;
  }
  const order = compareReadings(withFaultRead(by), attempt);
  return order < 0 || (kind === 'thrown' && order === 0 && by.route.order <= attempt.route.order);
}

/** The attempts that no mismatch overrules. */
export function standing<Kind extends Attempt>(
  attempts: readonly Kind[],
  mismatches: readonly Mismatch[],
  line: Line,
): readonly Kind[] {
  // For each place and kind only the best claim is kept, or many overloads would take quadratic time.
  const best = new Map<string, Claim>();
  for (const claim of mismatches.filter(mayOverrule).flatMap((each) => claimsOf(each, line))) {
    const place = `${claim.kind} ${claim.position}`;
    const rival = best.get(place);
    if (!rival || compareAttempts(withFaultRead(claim.by), withFaultRead(rival.by)) < 0) best.set(place, claim);
  }
  if (best.size === 0) return attempts;
  const claims = [...best.values()];
  return attempts.filter(
    (attempt) => !claims.some((claim) => claim.by !== (attempt as Attempt) && overrules(claim, attempt)),
  );
}

/** The failure of a line that spells a group of subcommands, below `depth`, and then none of them. No walk reports that. */
export function unfinishedGroup(search: Search, depth: number): Mismatch[] {
  const { line, query } = search;
  for (let node: Node | undefined = search.deepest; node && node.depth > depth; node = node.parent) {
    if (node.routes.some((route) => mayUse(route, query))) break;
    const route = node.find((each) => isListed(each, query));
    const from = search.endOf(node);
    const next = line.skipSpace(from);
    if (route) return [new Mismatch({ route, from, last: undefined }, 'missing-subcommand', next, next)];
  }
  return [];
}
