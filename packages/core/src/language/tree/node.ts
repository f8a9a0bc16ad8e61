import { WordTable } from '../../foundation/text/word-table';
import { interned } from '../../foundation/text/words';
import type { Source } from '../../world/sources/source';
import type { DescriptionText } from '../syntax/elements';
import type { Literal } from '../syntax/literal';
import { isOpenToAll } from './access';
import { NameIndex } from './name-index';
import type { Route } from './route';

/** How a node is shown: by which name, and for the sake of which command. */
export interface Listing {
  readonly name: string;
  readonly isAlias: boolean;
  readonly description: DescriptionText | undefined;
  readonly route: Route;
}

const NO_ROUTES: readonly Route[] = [];

/** One spelling of a leading literal. It holds the commands whose leading literals end here. */
export class Node {
  readonly depth: number;
  children: WordTable<Node> | undefined = undefined;
  /** What the fast path has prepared. Any change here clears it. */
  plainRoute: Route | null | undefined = undefined;
  plainSteps: unknown = undefined;
  plainOverload: unknown = undefined;
  /** Replaced on removal, so that a match in progress keeps its list. */
  routes: readonly Route[] = NO_ROUTES;
  private cachedListing: Listing | null | undefined = undefined;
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
    return this.children?.find(word);
  }

  /** The literal by which `command` passes through here. */
  literalOf(route: Route): Literal {
    return route.pattern.elements[this.depth - 1] as Literal;
  }

  /** How it is shown for the first command here or below that is `shown`. One that is open to all needs no asking. */
  listing(caller: Source, shown: (route: Route, node: Node) => boolean): Listing | undefined {
    if (caller.isOffered) return this.searchListing(shown);
    if (this.cachedListing === undefined) {
      const first = this.find(() => true);
      this.cachedListing =
        first && isOpenToAll(first) && this.literalOf(first).key === this.key ? this.listingOf(first) : null;
    }
    return this.cachedListing ?? this.searchListing(shown);
  }

  private searchListing(shown: (route: Route, node: Node) => boolean): Listing | undefined {
    const route = this.find((each) => shown(each, this));
    return route && this.listingOf(route);
  }

  private listingOf(route: Route): Listing {
    const { key, spellings } = this.literalOf(route);
    return {
      name: spellings.get(this.key) ?? this.key,
      isAlias: key !== this.key,
      description: route.descriptions.get(this.depth),
      route,
    };
  }

  /** The first command here or below that passes `test`. */
  find(test: (route: Route) => boolean): Route | undefined {
    for (const route of this.routes) if (test(route)) return route;
    if (!this.children) return undefined;
    for (const child of this.names.sorted) {
      const found = child.find(test);
      if (found) return found;
    }
    return undefined;
  }

  /** Every command here or below. */
  collect(into = new Set<Route>()): Set<Route> {
    for (const route of this.routes) into.add(route);
    for (const child of this.children?.values() ?? []) child.collect(into);
    return into;
  }

  grow(key: string): Node {
    let child = this.children?.get(key);
    if (!child) {
      child = new Node(this, interned(key));
      (this.children ??= new WordTable()).set(key, child);
      this.cachedNames = undefined;
    }
    return child;
  }

  add(route: Route): void {
    if (this.routes === NO_ROUTES) this.routes = [route];
    else (this.routes as Route[]).push(route);
    this.noteChange();
  }

  remove(route: Route): void {
    this.routes = this.routes.filter((each) => each !== route);
    this.noteChange();
    this.prune();
  }

  private noteChange(): void {
    this.cachedListing = this.plainRoute = this.plainSteps = this.plainOverload = undefined;
    this.parent?.noteChange();
  }

  /** Takes this node, and its parents in turn, out of the tree while they lead nowhere. */
  private prune(): void {
    const { parent } = this;
    if (!parent || this.routes.length > 0 || this.children) return;
    parent.children?.delete(this.key);
    if (parent.children?.size === 0) parent.children = undefined;
    parent.cachedNames = undefined;
    parent.prune();
  }
}
