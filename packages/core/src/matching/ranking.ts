import type { Command } from '../definition/command';
import { RANK } from '../types/traits';
import type { Mismatch } from './mismatch';
import { type Attempt, inOrder, Reading } from './reading';

/** Negative when `a` is the better reading of a line: by priority, word by word, source type, then declaration. */
export function compareAttempts(a: Attempt, b: Attempt): number {
  return (
    compareReadings(a, b) ||
    Number(b.command.sourceSlot !== undefined) - Number(a.command.sourceSlot !== undefined) ||
    a.command.order - b.command.order
  );
}

/** Whether a command loses to a match of `best` however it reads the line: by priority, or by an argument where that has a literal. */
export function cannotBeat({ priority, pattern }: Command, best: Command): boolean {
  if (priority !== best.priority) return priority < best.priority;
  return pattern.depth < best.pattern.depth && pattern.flagsFrom === pattern.depth;
}

function compareReadings(a: Attempt, b: Attempt): number {
  return b.command.priority - a.command.priority || compareWords(a, b);
}

/** Compares how narrowly each read the words that both have read. */
function compareWords(a: Attempt, b: Attempt): number {
  const [left, right] = [stretchesOf(a), stretchesOf(b)];
  for (let l = 0, r = 0; ;) {
    const [mine, theirs] = [left[l], right[r]];
    if (!mine || !theirs) return 0;
    if (mine.rank !== theirs.rank) return mine.rank - theirs.rank;
    if (mine.end <= theirs.end) l++;
    if (theirs.end <= mine.end) r++;
  }
}

function stretchesOf({ from, last }: Attempt): { readonly rank: number; readonly end: number }[] {
  return [{ rank: RANK.literal, end: from }, ...inOrder(last).map(({ element, end }) => ({ rank: element.rank, end }))];
}

/** The attempt as it would stand had its faulty words been accepted. */
export function withFaultRead(mismatch: Mismatch): Attempt {
  const { element, start, end } = mismatch.fault;
  return element && start < end
    ? { ...mismatch, last: new Reading(element, start, end, undefined, mismatch.last) }
    : mismatch;
}

/**
 * Whether a better overload stopped in a way that `attempt` must not paper over: at a number out of range that
 * `attempt` reads as text, or at a type that failed of itself.
 */
export function isOverruledBy(attempt: Attempt, mismatch: Mismatch): boolean {
  const { code, start } = mismatch.fault;
  if (code === 'out-of-range' ? !readsAsText(attempt, start) : code !== 'internal') return false;
  const order = compareReadings(withFaultRead(mismatch), attempt);
  return order < 0 || (code === 'internal' && order === 0 && mismatch.command.order <= attempt.command.order);
}

function readsAsText({ last }: Attempt, position: number): boolean {
  let reading = last;
  while (reading && reading.start > position) reading = reading.previous;
  return reading !== undefined && position < reading.end && reading.element.rank >= RANK.word;
}
