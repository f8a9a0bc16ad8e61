import { fold } from '../reading/words';
import type { Command } from './command';
import type { Literal } from './literal';
import { NameIndex } from './name-index';

/** One spelling of a leading literal. It holds the commands whose leading literals end here. */
export class Node {
  readonly depth: number;
  children: Map<string, Node> | undefined;
  /** Replaced on removal, so that a match in progress keeps its list. */
  commands: Command[] = [];
  private cachedNames: NameIndex<Node> | undefined;

  constructor(
    readonly parent?: Node,
    /** The folded spelling. */
    readonly key = '',
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  get names(): NameIndex<Node> {
    return (this.cachedNames ??= new NameIndex(this.children?.values() ?? []));
  }

  child(word: string): Node | undefined {
    const { children } = this;
    if (!children) return undefined;
    const exact = children.get(word);
    if (exact) return exact;
    const folded = fold(word);
    return folded === word ? undefined : children.get(folded);
  }

  /** The literal by which `command` passes through here. */
  literalOf(command: Command): Literal {
    return command.pattern.elements[this.depth - 1] as Literal;
  }

  /** The first command here or below that passes `test`. */
  find(test: (command: Command) => boolean): Command | undefined {
    for (const command of this.commands) if (test(command)) return command;
    if (!this.children) return undefined;
    for (const child of this.names.sorted) {
      const found = child.find(test);
      if (found) return found;
    }
    return undefined;
  }

  /** Every command here or below. */
  collect(into = new Set<Command>()): Set<Command> {
    for (const command of this.commands) into.add(command);
    for (const child of this.children?.values() ?? []) child.collect(into);
    return into;
  }

  grow(key: string): Node {
    let child = this.children?.get(key);
    if (!child) {
      child = new Node(this, key);
      (this.children ??= new Map()).set(key, child);
      this.cachedNames = undefined;
    }
    return child;
  }

  /** Takes this node, and its parents in turn, out of the tree while they lead nowhere. */
  prune(): void {
    const { parent } = this;
    if (!parent || this.commands.length > 0 || this.children) return;
    parent.children?.delete(this.key);
    if (parent.children?.size === 0) parent.children = undefined;
    parent.cachedNames = undefined;
    parent.prune();
  }
}
