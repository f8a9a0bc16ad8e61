import { isOpenToAll } from '../guards/access';
import { fold, interned } from '../reading/words';
import type { DescriptionText } from '../syntax/elements';
import type { Command } from '../definition/command';
import type { Literal } from './literal';
import { NameIndex } from './name-index';

/** How a node is shown: by which name, and for the sake of which command. */
export interface Showcase {
  readonly name: string;
  readonly isAlias: boolean;
  readonly description: DescriptionText | undefined;
  readonly command: Command;
}

const NO_COMMANDS: readonly Command[] = [];

/** One spelling of a leading literal. It holds the commands whose leading literals end here. */
export class Node {
  readonly depth: number;
  children: Map<string, Node> | undefined = undefined;
  /** Replaced on removal, so that a match in progress keeps its list. */
  commands: readonly Command[] = NO_COMMANDS;
  private cachedShowcase: Showcase | null | undefined = undefined;
  private cachedNames: NameIndex<Node> | undefined = undefined;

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
    return this.children?.get(word) ?? this.children?.get(fold(word));
  }

  /** The literal by which `command` passes through here. */
  literalOf(command: Command): Literal {
    return command.pattern.elements[this.depth - 1] as Literal;
  }

  /** How it is shown for the first command here or below that is `shown`. One that is open to all always is. */
  showcase(shown: (command: Command, node: Node) => boolean): Showcase | undefined {
    if (this.cachedShowcase === undefined) {
      const first = this.find(() => true);
      this.cachedShowcase =
        first && isOpenToAll(first) && this.literalOf(first).key === this.key ? this.showcaseOf(first) : null;
    }
    return this.cachedShowcase ?? this.searchShowcase(shown);
  }

  private searchShowcase(shown: (command: Command, node: Node) => boolean): Showcase | undefined {
    const command = this.find((each) => shown(each, this));
    return command && this.showcaseOf(command);
  }

  private showcaseOf(command: Command): Showcase {
    const { key, spellings } = this.literalOf(command);
    return {
      name: spellings.get(this.key) ?? this.key,
      isAlias: key !== this.key,
      description: command.descriptions.get(this.depth),
      command,
    };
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
      child = new Node(this, interned(key));
      (this.children ??= new Map()).set(child.key, child);
      this.cachedNames = undefined;
    }
    return child;
  }

  add(command: Command): void {
    if (this.commands === NO_COMMANDS) this.commands = [command];
    else (this.commands as Command[]).push(command);
    this.noteChange();
  }

  remove(command: Command): void {
    this.commands = this.commands.filter((each) => each !== command);
    this.noteChange();
    this.prune();
  }

  private noteChange(): void {
    this.cachedShowcase = undefined;
    this.parent?.noteChange();
  }

  /** Takes this node, and its parents in turn, out of the tree while they lead nowhere. */
  private prune(): void {
    const { parent } = this;
    if (!parent || this.commands.length > 0 || this.children) return;
    parent.children?.delete(this.key);
    if (parent.children?.size === 0) parent.children = undefined;
    parent.cachedNames = undefined;
    parent.prune();
  }
}
