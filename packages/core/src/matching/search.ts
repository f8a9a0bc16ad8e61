import { mayUse } from '../guards/access';
import type { Line } from '../reading/line';
import { TypeReader } from '../reading/type-reader';
import type { Source } from '../sources/source';
import type { Viewer } from '../sources/viewer';
import type { Command } from '../definition/command';
import type { Node } from '../tree/node';
import type { Parameter } from '../tree/parameter';
import type { Element } from '../tree/pattern';
import type { Fault, Mismatch } from './mismatch';
import { cannotBeat, compareAttempts } from './ranking';
import type { Attempt } from './reading';
import { Walk } from './walk';

/** Told what could come next wherever a search runs out of words. */
export interface CompletionListener {
  includes(command: Command): boolean;
  expectChildren(node: Node): void;
  expectNext(walk: Walk, element: Element | undefined): void;
  /** `start` is where the unfinished value begins, when that is before the word being typed. */
  expectValue(walk: Walk, parameter: Parameter, start: number | undefined): void;
  noteFault(reason: Fault['reason']): void;
  /** A walk that is waiting for a type. The others go on without it. */
  waitFor(walk: PromiseLike<void>): void;
}

/** The one matcher: follows a line's literals down the tree, and walks each usable command that it passes. */
export class Search implements Viewer {
  /** The commands that match the whole line. */
  matches: Attempt[] | undefined = undefined;
  best: Attempt | undefined = undefined;
  mismatches: Mismatch[] | undefined = undefined;
  /** The last node that the line's words lead to, and the end of its word. */
  deepest: Node;
  deepestEnd: number;
  sawForbidden = false;
  completion: CompletionListener | undefined = undefined;
  /** Leaves some commands out of the search. */
  only: ((command: Command) => boolean) | undefined = undefined;
  private reader: TypeReader | undefined = undefined;

  constructor(
    readonly line: Line,
    readonly source: Source,
    readonly caller: Source,
    readonly origin: Node,
    readonly start: number,
  ) {
    this.deepest = origin;
    this.deepestEnd = start;
  }

  get types(): TypeReader {
    return (this.reader ??= new TypeReader(this.line, this));
  }

  /** The same search among fewer commands. No type is asked again. */
  narrowed(only: (command: Command) => boolean): Search {
    const search = new Search(this.line, this.source, this.caller, this.origin, this.start);
    search.only = (command) => only(command) && (this.only?.(command) ?? true);
    search.reader = this.reader;
    return search;
  }

  /** Returns a promise only when it has to wait for a type. */
  run(): PromiseLike<void> | undefined {
    return this.visit(this.origin, this.start);
  }

  accept(attempt: Attempt): void {
    if (this.best) (this.matches ??= [this.best]).push(attempt);
    if (!this.best || compareAttempts(attempt, this.best) < 0) this.best = attempt;
  }

  reject({ command, from, last }: Attempt, fault: Fault): void {
    if (this.completion) this.completion.noteFault(fault.reason);
    else (this.mismatches ??= []).push({ command, from, last, fault });
  }

  // Deeper commands go first, since a match among them spares asking the types of most others.
  private visit(node: Node, from: number): PromiseLike<void> | undefined {
    const { line } = this;
    this.deepest = node;
    this.deepestEnd = from;
    if (node.children) {
      const start = line.skipSpace(from);
      const end = line.wordEnd(start);
      if (start >= end) this.completion?.expectChildren(node);
      const child = node.child(line.text.slice(start, end));
      const waiting = child && this.visit(child, end);
      if (waiting) return waiting.then(() => this.walkEach(node.commands, from, 0));
    }
    return this.walkEach(node.commands, from, 0);
  }

  private walkEach(commands: readonly Command[], from: number, first: number): PromiseLike<void> | undefined {
    for (let index = first; index < commands.length; index++) {
      const command = commands[index] as Command;
      if (!this.isCandidate(command)) continue;
      const waiting = new Walk(this, command, from).run();
      if (!waiting) continue;
      if (!this.completion) return waiting.then(() => this.walkEach(commands, from, index + 1));
      this.completion.waitFor(waiting);
    }
    return undefined;
  }

  private isCandidate(command: Command): boolean {
    if (this.completion) return this.completion.includes(command);
    if (this.only?.(command) === false || (this.best && cannotBeat(command, this.best.command))) return false;
    if (mayUse(command, this)) return true;
    this.sawForbidden = true;
    return false;
  }
}
