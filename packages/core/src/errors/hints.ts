import { isListed } from '../guards/access';
import type { Diagnosis } from '../matching/choose-error';
import { LONGEST_LIST } from '../messages/catalogue';
import type { Line } from '../reading/line';
import { fold } from '../reading/words';
import type { Viewer } from '../sources/viewer';
import { nearest } from '../text/nearest';
import type { Command } from '../definition/command';
import type { Literal } from '../tree/literal';
import type { Node } from '../tree/node';

/** One more than a message lists, so that it can show that there are more. */
const ENOUGH_NAMES = LONGEST_LIST + 1;

/** A literal to suggest, and a command that it leads to. */
export interface Hint {
  readonly name: string;
  readonly command: Command;
}

/** The literals after arguments that the nearest overloads were waiting for. */
function awaitedLiterals({ nearest: tied }: Diagnosis): { literal: Literal; command: Command }[] {
  return tied.flatMap(({ command, fault: { element } }) =>
    element?.kind === 'literal' ? [{ literal: element, command }] : [],
  );
}

/** The main names of the listed subcommands that could stand at the fault, sorted. */
export function subcommandNames(diagnosis: Diagnosis, viewer: Viewer): string[] {
  const names: string[] = [];
  const isMainName = (command: Command, child: Node): boolean =>
    child.literalOf(command).key === child.key && isListed(command, viewer);
  for (const child of diagnosis.branch?.names.sorted ?? []) {
    const shown = child.showcase(isMainName);
    if (shown && names.push(shown.name) === ENOUGH_NAMES) break;
  }
  if (diagnosis.nearest.length === 0) return names;
  return [...new Set([...names, ...awaitedLiterals(diagnosis).map(({ literal }) => literal.name)])].sort();
}

/** A listed child that is one edit or swap from `word`; a main name before an alias. */
export function nearestChild(node: Node, word: string, viewer: Viewer): Hint | undefined {
  let alias: Hint | undefined;
  for (const child of node.names.near(fold(word))) {
    const shown = child.showcase((command) => isListed(command, viewer));
    if (shown && !shown.isAlias) return shown;
    alias ??= shown;
  }
  return alias;
}

export function nearestSubcommand(line: Line, diagnosis: Diagnosis, viewer: Viewer): Hint | undefined {
  const awaitsLiteral = diagnosis.nearest.some(({ fault }) => fault.element?.kind === 'literal');
  if (!diagnosis.branch && !awaitsLiteral) return undefined;
  const word = line.wordAt(diagnosis.fault.start);
  const child = diagnosis.branch && nearestChild(diagnosis.branch, word, viewer);
  if (child || !awaitsLiteral) return child;
  const awaited = awaitedLiterals(diagnosis);
  const name = nearest(
    word,
    awaited.flatMap(({ literal }) => [...literal.spellings.values()]),
  );
  const command = name === undefined ? undefined : awaited.find(({ literal }) => literal.accepts(name))?.command;
  return name !== undefined && command ? { name, command } : undefined;
}
