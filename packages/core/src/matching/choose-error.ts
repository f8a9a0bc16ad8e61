import type { ErrorCode } from '../errors/errors';
import { isListed } from '../guards/access';
import type { Node } from '../tree/node';
import { Fault, type Mismatch } from './mismatch';
import { compareAttempts, isOverruledBy, withFaultRead } from './ranking';
import type { Attempt } from './reading';
import type { Search } from './search';

/** The error of a line that matches nothing, and what else went wrong at the same place. */
export interface Diagnosis {
  readonly fault: Fault;
  /** The overloads that got as far, the one at fault first. */
  readonly nearest: readonly Mismatch[];
  /** The node whose subcommands could have stood there. */
  readonly branch: Node | undefined;
}

const SPECIFICITY: Partial<Record<ErrorCode, number>> = {
  internal: 0,
  'out-of-range': 1,
  'missing-argument': 3,
  'missing-flag': 4,
  'missing-subcommand': 5,
  'unknown-subcommand': 6,
  'extra-argument': 7,
};
const INVALID = 2;

function compareFaults(a: Fault, b: Fault): number {
  return b.progress - a.progress || (SPECIFICITY[a.code] ?? INVALID) - (SPECIFICITY[b.code] ?? INVALID);
}

function compareMismatches(a: Mismatch, b: Mismatch): number {
  return compareFaults(a.fault, b.fault) || compareAttempts(withFaultRead(a), withFaultRead(b));
}

/** The mismatches that can overrule other overloads: for each place and kind, the one that ranks best. */
function overrulers(mismatches: readonly Mismatch[]): Mismatch[] {
  const best = new Map<number, Mismatch>();
  for (const mismatch of mismatches) {
    const { code, start } = mismatch.fault;
    if (code !== 'out-of-range' && code !== 'internal') continue;
    const place = code === 'internal' ? -1 - start : start;
    const rival = best.get(place);
    if (!rival || compareAttempts(withFaultRead(mismatch), withFaultRead(rival)) < 0) best.set(place, mismatch);
  }
  return [...best.values()];
}

function standing<Kind extends Attempt>(attempts: readonly Kind[], mismatches: readonly Mismatch[]): readonly Kind[] {
  const others = overrulers(mismatches);
  if (others.length === 0) return attempts;
  return attempts.filter(
    (attempt) => !others.some((other) => other !== (attempt as Attempt) && isOverruledBy(attempt, other)),
  );
}

/** The match to run. */
export function chooseMatch({ best, matches, mismatches }: Search): Attempt | undefined {
  if (!best || !mismatches) return best;
  return standing(matches ?? [best], mismatches).reduce<Attempt | undefined>(
    (chosen, each) => (chosen && compareAttempts(chosen, each) < 0 ? chosen : each),
    undefined,
  );
}

/** The error of the overload that got furthest; on a tie, the most specific. */
export function chooseError(search: Search): Diagnosis {
  const nearest = furthest(search.mismatches ?? []);
  const own = nearest[0]?.fault;
  // Past the first word after the literals, no subcommand could have got as far.
  if (own && own.progress > search.line.skipSpace(search.deepestEnd)) return { fault: own, nearest, branch: undefined };
  const { node, fault } = lastBranch(search);
  if (!own || (node.depth > 0 && own.code !== 'internal' && compareFaults(fault, own) < 0)) {
    return { fault, nearest: own?.progress === fault.progress ? nearest : [], branch: node };
  }
  return { fault: own, nearest, branch: own.progress === fault.progress ? node : undefined };
}

function furthest(mismatches: readonly Mismatch[]): readonly Mismatch[] {
  if (mismatches.length <= 1) return mismatches;
  // A type that failed of itself is never passed off as the player's mistake.
  const broken = mismatches.filter(({ fault }) => fault.code === 'internal');
  const left = broken.length > 0 ? broken : standing(mismatches, mismatches);
  const progress = left.reduce((most, { fault }) => Math.max(most, fault.progress), 0);
  return left.filter(({ fault }) => fault.progress === progress).sort(compareMismatches);
}

/** The deepest node on the line's way that has subcommands to show, and the fault of not naming one. */
function lastBranch(search: Search): { readonly node: Node; readonly fault: Fault } {
  const { line, origin } = search;
  let node = search.deepest;
  let from = search.deepestEnd;
  const hasBranches = (): boolean =>
    node.find((command) => command.pattern.depth > node.depth && isListed(command, search)) !== undefined;
  while (node !== origin && node.parent && !(node.children && hasBranches())) {
    node = node.parent;
    from = node === origin ? search.start : line.skipSpaceBack(line.wordStart(from));
  }
  const start = line.skipSpace(from);
  const end = line.wordEnd(start);
  const code = node.depth === 0 ? 'unknown-command' : start < end ? 'unknown-subcommand' : 'missing-subcommand';
  return { node, fault: new Fault(code, start, end) };
}
