import type { ArgumentInfo, CommandInfo, FlagInfo, ParameterInfo } from '@commandry/core';

type Slot = CommandInfo['elements'][number];

/** An overload that no line can reach, and those that take its lines. */
export interface Unreachable {
  readonly command: CommandInfo;
  readonly winners: readonly CommandInfo[];
}

// The order in which matching prefers them. Any other type stands at "other".
const RANKS = ['literal', 'choice', 'bool', 'int', 'long', 'float', 'other', 'word', 'string', 'greedy'];
const NUMBERS = ['int', 'long', 'float'];
const UNQUOTED_WORDS = ['literal', 'bool', ...NUMBERS, 'uuid', 'locale'];
const MAX_SHAPES = 256;

const kindOf = (slot: Slot): string => (slot.kind === 'literal' ? 'literal' : (slot.type.name ?? 'other'));
const rankOf = (slot: Slot): number => RANKS.indexOf(RANKS.includes(kindOf(slot)) ? kindOf(slot) : 'other');
const isText = (slot: Slot): boolean => ['word', 'string', 'greedy'].includes(kindOf(slot));
const isBounded = (slot: Slot): boolean => slot.kind !== 'literal' && (slot.min ?? slot.max) !== undefined;
const isGreedy = (slot: Slot): boolean => kindOf(slot) === 'greedy';
const repeats = (slot: Slot | undefined): boolean => slot?.kind === 'argument' && slot.repeats;

/** All the words that a literal or a fixed choice accepts. */
function wordsOf(slot: Slot): string[] | undefined {
  const listed = slot.kind === 'literal' ? slot.names : kindOf(slot) === 'choice' ? slot.type.suggest : undefined;
  if (typeof listed !== 'object') return undefined;
  const words = listed.map((word) => (typeof word === 'string' ? word : word.text).toLowerCase());
  return words.some((word) => /[\s"']/.test(word)) ? undefined : words;
}

function spans(wide: ParameterInfo, narrow: ParameterInfo): boolean {
  return (wide.min ?? -Infinity) <= (narrow.min ?? -Infinity) && (wide.max ?? Infinity) >= (narrow.max ?? Infinity);
}

function widens(wide: ArgumentInfo, narrow: Slot): boolean {
  if (narrow.kind === 'argument' && spans(wide, narrow)) {
    if (wide.type === narrow.type) return true;
    if (kindOf(narrow) === 'int' && NUMBERS.includes(kindOf(wide))) return true;
  }
  return isText(wide) && !isBounded(wide) && (UNQUOTED_WORDS.includes(kindOf(narrow)) || wordsOf(narrow) !== undefined);
}

function accepts(wide: Slot, narrow: Slot): boolean {
  const words = wordsOf(wide);
  if (words) return wordsOf(narrow)?.every((word) => words.includes(word)) ?? false;
  return wide.kind === 'argument' && widens(wide, narrow);
}

/** Each run of slots that a line may fill. Optionals fill from the left. There are none where they are too many. */
function shapesOf({ elements }: CommandInfo): Slot[][] {
  let shapes: { slots: Slot[]; skipping: boolean }[] = [{ slots: [], skipping: false }];
  for (const slot of elements) {
    const optional = slot.kind === 'argument' && slot.optional;
    shapes = shapes.flatMap(({ slots, skipping }) => [
      ...(optional && skipping ? [] : [{ slots: [...slots, slot], skipping: false }]),
      ...(optional ? [{ slots, skipping: true }] : []),
    ]);
    if (shapes.length > MAX_SHAPES) return [];
  }
  return shapes.map(({ slots }) => slots);
}

/** For each of `narrow`'s slots, the slot of `wide` that takes its words, if `wide` takes every such line. */
function align(wide: readonly Slot[], narrow: readonly Slot[]): Slot[] | undefined {
  const last = wide.at(-1);
  const endless = last !== undefined && (isGreedy(last) || repeats(last));
  if (endless ? narrow.length < wide.length : narrow.length !== wide.length) return undefined;
  const takers = narrow.flatMap((slot, index) => {
    const taker = wide[index] ?? last;
    const fits = taker && (isGreedy(taker) || (accepts(taker, slot) && (repeats(taker) || !repeats(slot))));
    return fits ? [taker] : [];
  });
  return takers.length === narrow.length ? takers : undefined;
}

function sameFlag(a: FlagInfo, b: FlagInfo): boolean {
  return (['name', 'short', 'type', 'optional', 'repeats', 'min', 'max'] as const).every((key) => a[key] === b[key]);
}

function takesFlags(rival: CommandInfo, shape: readonly Slot[], command: CommandInfo): boolean {
  const swallows = shape.some(isGreedy) && shape.every((slot) => slot.kind === 'literal' || isGreedy(slot));
  if (rival.flags.length === 0 && swallows) return true;
  return (
    rival.flags.length === command.flags.length && rival.flags.every((a) => command.flags.some((b) => sameFlag(a, b)))
  );
}

/**
 * The overloads whose every line goes to another, given the commands in the order of their declaration. It reports
 * only what is certain: a rival that some sources may not use hides nothing.
 */
export function findUnreachable(commands: readonly CommandInfo[]): Unreachable[] {
  const all = commands
    .filter(({ redirect }) => redirect === undefined)
    .map((command, order) => ({ command, order, shapes: shapesOf(command), root: command.path.split(' ')[0] }));
  const byRoot = new Map<string | undefined, typeof all>();
  for (const entry of all) byRoot.set(entry.root, [...(byRoot.get(entry.root) ?? []), entry]);

  return all.flatMap(({ command, order, shapes, root }) => {
    const siblings = byRoot.get(root) ?? [];
    // A number outside one overload's range is not reread as another's text, which may leave it to this one.
    const textMayYield = siblings.some(({ command: other }) => other !== command && other.elements.some(isBounded));
    const rivals = siblings.filter(
      ({ command: rival }) =>
        rival !== command && !rival.restricted && [undefined, command.source].includes(rival.source),
    );
    const winners = shapes.map((shape) =>
      rivals.find((rival) =>
        rival.shapes.some((wide) => {
          const takers = takesFlags(rival.command, wide, command) ? align(wide, shape) : undefined;
          if (!takers || (textMayYield && takers.some(isText))) return false;
          if (rival.command.priority !== command.priority) return rival.command.priority > command.priority;
          // An optional that the rival passes over here may take a word of some line, and rank it otherwise.
          if (wide.some((slot, index) => slot !== rival.command.elements[index])) return false;
          const tied = shape.every((slot, index) => rankOf(slot) === rankOf(takers[index] ?? slot));
          return tied && rival.command.source === command.source && rival.order < order;
        }),
      ),
    );
    if (winners.length === 0 || winners.includes(undefined)) return [];
    return { command, winners: [...new Set(winners.flatMap((winner) => winner?.command ?? []))] };
  });
}
