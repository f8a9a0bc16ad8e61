import { DefinitionError } from '../errors/errors';
import type { Command } from '../definition/command';
import { Node } from './node';

/** Commands under their leading literals. */
export class CommandTree {
  readonly root = new Node();
  /** In the order of declaration. */
  readonly commands = new Set<Command>();
  private readonly identities = new Map<string, Command>();

  constructor(private readonly onChange: () => void) {}

  add(command: Command): void {
    const paths = pathsOf(command);
    const identities = identitiesOf(command, paths);
    for (const [index, identity] of identities.entries()) {
      const twin = this.identities.get(identity);
      if (twin) throw clash(twin, command, paths[index] ?? []);
    }
    for (const identity of identities) this.identities.set(identity, command);
    for (const path of paths) path.reduce((node, key) => node.grow(key), this.root).add(command);
    this.commands.add(command);
    this.onChange();
  }

  remove(command: Command): void {
    const paths = pathsOf(command);
    for (const identity of identitiesOf(command, paths)) this.identities.delete(identity);
    for (const path of paths) this.nodeAt(path)?.remove(command);
    this.commands.delete(command);
    this.onChange();
  }

  nodeAt(words: readonly string[]): Node | undefined {
    return words.reduce<Node | undefined>((node, word) => node?.child(word), this.root);
  }
}

/** Every way to spell the literals that the tree holds. */
function pathsOf({ pattern }: Command): string[][] {
  return pattern.literals
    .slice(0, pattern.depth)
    .reduce<string[][]>(
      (paths, { spellings }) => paths.flatMap((path) => [...spellings.keys()].map((key) => [...path, key])),
      [[]],
    );
}

function identitiesOf({ pattern, priority, sourceSlot }: Command, paths: readonly string[][]): string[] {
  const rest = `${priority} ${sourceSlot?.id ?? ''} ${pattern.shape}`;
  return paths.map((path) => `${path.join(' ')}\n${rest}`);
}

function clash(first: Command, second: Command, path: readonly string[]): DefinitionError {
  const owner = first.info.owner === undefined ? '' : ` of ${first.info.owner}`;
  const spelling = first.info.path === second.info.path ? '' : ` when typed as "${path.join(' ')}"`;
  return new DefinitionError(
    `It can never be told apart from "${first.info.usage}"${owner}${spelling}. Change its words or types, or give one a priority.`,
  );
}
