import { mayUse } from '../guards/access';
import { isDash } from '../reading/flag-words';
import { type Line, UNCLOSED } from '../reading/line';
import type { Viewer } from '../sources/viewer';
import type { Command } from '../definition/command';
import type { Node } from '../tree/node';
import type { PlainForm } from '../tree/plain-form';
import { type Arguments, Rejection } from '../types/argument-type';
import { Match } from './match';
import { cannotBeat } from './ranking';

/**
 * Matches the commonest kind of line without setting a search up: its literals lead to a single command, whose
 * arguments are of core's types and leave nothing to choose. It decides nothing else. On `undefined` the search takes
 * over, and a property test holds that the two agree.
 */
export function shortcut(root: Node, line: Line, viewer: Viewer): Match | undefined {
  let node = root;
  const cursor = { position: line.skipSpace(0) };
  let passedCommands = false;
  while (node.children) {
    const child = node.children.take(line, cursor);
    if (!child) break;
    passedCommands ||= node.commands.length > 0;
    node = child;
    cursor.position = line.skipSpace(cursor.position);
  }
  const command = node.lone;
  if (!command?.plainForm || (passedCommands && !beatsAllAbove(command, node)) || !mayUse(command, viewer))
    return undefined;
  const args = readPlainly(command.plainForm, line, cursor.position);
  return args && new Match(command, args, line.end);
}

function beatsAllAbove(command: Command, { parent }: Node): boolean {
  return !parent || (parent.commands.every((rival) => cannotBeat(rival, command)) && beatsAllAbove(command, parent));
}

function readPlainly({ parameters, hasFlags }: PlainForm, line: Line, start: number): Arguments | undefined {
  for (let index = start; hasFlags && index < line.end; index++)
    if (isDash(line.text.charCodeAt(index))) return undefined;
  const args: Record<string, unknown> = {};
  let position = start;
  for (const parameter of parameters) {
    if (position >= line.end || parameter.kind === 'flag') {
      if (!parameter.optional) return undefined;
      args[parameter.name] = parameter.absent;
      continue;
    }
    const end = parameter.endOfValue(line, position, line.end);
    if (end === UNCLOSED) return undefined;
    const value = parameter.valueAt(line, position, end);
    if (value instanceof Rejection) return undefined;
    args[parameter.name] = value;
    position = line.skipSpace(end);
  }
  return position >= line.end ? args : undefined;
}
