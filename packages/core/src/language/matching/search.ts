import { andThen, firstAnswer, type MaybePromise } from '../../foundation/async/maybe-promise';
import type { Line } from '../reading/line';
import { isListed, mayUse } from '../tree/access';
import type { Node } from '../tree/node';
import type { Redirect, Route } from '../tree/route';
import type { RouteTree } from '../tree/route-tree';
import type { Query } from '../types/input';
import { TypeReader } from '../types/type-reader';
import type { CompletionListener, SearchState } from './cursor';
import type { Mismatch } from './mismatch';
import { cannotBeat, compareAttempts } from './ranking';
import type { Attempt } from './reading';
import { Walk } from './walk';

/** What narrows a search. */
export interface SearchOptions {
  /** The redirect that handed the line on, and where the rest of it starts. */
  readonly redirect?: Redirect | undefined;
  readonly start?: number | undefined;
  /** Leaves some commands out. */
  readonly only?: ((route: Route) => boolean) | undefined;
  /** What types have said in an earlier search of the same words. */
  readonly answers?: TypeReader | undefined;
  readonly completion?: CompletionListener | undefined;
}

/** The one matcher: follows a line's literals down the tree, and walks each usable command that it passes. */
export class Search implements SearchState {
  readonly line: Line;
  readonly origin: Node;
  readonly completion: CompletionListener | undefined;
  /** The commands that match the whole line, when there are several. */
  matches: Attempt[] | undefined = undefined;
  best: Attempt | undefined = undefined;
  mismatches: Mismatch[] | undefined = undefined;
  /** The last node that the line's words lead to, and the end of its word. */
  deepest: Node;
  position: number;
  sawForbidden = false;
  answers: TypeReader | undefined;

  constructor(
    tree: RouteTree,
    readonly query: Query,
    readonly options: SearchOptions | undefined,
  ) {
    const { line } = query;
    let node = options?.redirect ? tree.originOf(options.redirect) : tree.root;
    this.line = line;
    this.origin = node;
    this.completion = options?.completion;
    this.answers = options?.answers;
    this.position = options?.start ?? 0;
    for (let table; (table = node.children);) {
      const child = table.read(line.text, line.skipSpace(this.position), line.end);
      if (!child) break;
      node = child;
      this.position = table.end;
    }
    this.deepest = node;
  }

  get start(): number {
    return this.options?.start ?? 0;
  }

  get types(): TypeReader {
    return (this.answers ??= new TypeReader(this.query));
  }

  /** The commands whose leading literals the line spells. */
  candidates(node = this.deepest): Route[] {
    return [...node.routes, ...(node === this.origin ? [] : this.candidates(node.parent))];
  }

  /** The end of the word that leads to a node on the line's way. */
  endOf({ depth }: Node): number {
    if (depth === this.origin.depth) return this.start;
    let end = this.position;
    for (let at = this.deepest.depth; at > depth; at--) end = this.line.skipSpaceBack(this.line.wordStart(end));
    return end;
  }

  /** Returns a promise only when it has to wait for a type. */
  run(): MaybePromise<void> {
    if (this.completion && this.position >= this.line.end) this.completion.expectChildren(this.deepest);
    return this.walkFrom(this.deepest);
  }

  accept(attempt: Attempt): void {
    if (this.best) (this.matches ??= [this.best]).push(attempt);
    if (!this.best || compareAttempts(attempt, this.best) < 0) this.best = attempt;
  }

  reject(mismatch: Mismatch): void {
    if (this.mismatches) this.mismatches.push(mismatch);
    else if (!this.completion) this.mismatches = [mismatch];
    else if (mismatch.rejection?.thrown) this.completion.logFailure(mismatch.rejection.thrown.cause);
  }

  // Deeper commands go first, since a match among them spares asking the types of most others.
  // A parent's commands are looked up only when their turn comes, since a plugin may be reloaded during a wait.
  private walkFrom(node: Node): MaybePromise<void> {
    const walked = firstAnswer(node.routes, (route) => {
      const waiting = this.isCandidate(route) ? new Walk(this, route, this.endOf(node)).run() : undefined;
      if (!waiting || !this.completion) return waiting;
      // Completion goes on to the next command meanwhile.
      this.completion.waitFor(waiting);
      return undefined;
    });
    const { parent } = node;
    return node === this.origin || !parent ? walked : andThen(walked, () => this.walkFrom(parent));
  }

  private isCandidate(route: Route): boolean {
    if (this.completion) return isListed(route, this.query);
    if (this.options?.only?.(route) === false || (this.best && cannotBeat(route, this.best.route))) return false;
    if (mayUse(route, this.query)) return true;
    this.sawForbidden = true;
    return false;
  }
}
