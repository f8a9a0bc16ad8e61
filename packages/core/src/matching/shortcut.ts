import type { Command } from '../definition/command';
import { mayUse } from '../guards/access';
import { isDash } from '../reading/flag-words';
import { type Line, UNCLOSED } from '../reading/line';
import type { Viewer } from '../sources/viewer';
import type { CommandTree } from '../tree/command-tree';
import type { Node } from '../tree/node';
import type { PlainForm } from '../tree/plain-form';
import { RouteTable } from '../tree/route-table';
import { type Arguments, Rejection } from '../types/argument-type';
import { Match } from './match';
import { cannotBeat } from './ranking';

const COMMANDS_PER_LINE = 64;

/**
 * Matches the commonest kind of line without setting a search up: its literals lead to a single command, whose
 * arguments are of core's types and leave nothing to choose. It decides nothing else. On `undefined` the search takes
 * over, and a property test holds that the two agree.
 */
export class Shortcut {
  private routes: RouteTable | undefined = undefined;
  private linesSinceChange = 0;

  constructor(private readonly tree: CommandTree) {}

  match(line: Line, viewer: Viewer): Match | undefined {
    const routes = this.routes ?? this.refresh();
    const cursor = { position: line.skipSpace(0) };
    const command = routes?.follow(line, cursor);
    if (!command?.plainForm || !mayUse(command, viewer)) return undefined;
    const args = readPlainly(command.plainForm, line, cursor.position);
    return args && new Match(command, args, line.end);
  }

  // A large tree's table is built only after enough lines to pay for it, or a change before each line would cost the square.
  private refresh(): RouteTable | undefined {
    const { tree } = this;
    if (++this.linesSinceChange * COMMANDS_PER_LINE >= tree.commands.size)
      this.routes = new RouteTable(tree.root, unrivalledCommand);
    return this.routes;
  }

  /** Call it whenever the tree changes. */
  forget(): void {
    this.routes = undefined;
    this.linesSinceChange = 0;
  }
}

function unrivalledCommand(node: Node): Command | undefined {
  const [command, rival] = node.commands;
  return command && !rival && beatsAllAbove(command, node) ? command : undefined;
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
