import { andThen, type MaybePromise } from '../foundation/async/maybe-promise';
import type { Logger } from '../foundation/text/logger';
import { chooseError } from './diagnosis/choose-error';
import { explain, explainForbidden, type Explanation, type Guide } from './diagnosis/explain';
import { forbiddenRoutes } from './diagnosis/forbidden';
import { matchPlainLine } from './fast-path/fast-path';
import { argumentsSoFar, fillDefaults } from './matching/arguments';
import { mayOverrule, standing, unfinishedGroup } from './matching/claims';
import { withoutHidden } from './matching/hidden';
import { Match } from './matching/match';
import { compareAttempts } from './matching/ranking';
import { type Attempt, wasRead } from './matching/reading';
import { Search, type SearchOptions } from './matching/search';
import type { Describe } from './syntax/descriptions';
import type { Route } from './tree/route';
import { RouteTree } from './tree/route-tree';
import type { Query } from './types/input';

/** What the router needs of a help command. */
export interface HelpCommand {
  readonly name: string;
  /** Reads a line that matches nothing else as a request for help. */
  askedAtEnd(search: Search): Match | undefined;
}

/** Finds the command that a line means, or says why there is none. */
export class Router<Action> implements Guide {
  readonly tree = new RouteTree<Action>();
  help: HelpCommand | undefined = undefined;

  constructor(
    private readonly logger: Logger,
    readonly describe: Describe,
  ) {}

  match(query: Query, options?: SearchOptions): MaybePromise<Match<Action> | Explanation<Action>> {
    const search = new Search(this.tree, query, options);
    const found = (options ? undefined : matchPlainLine(search)) ?? this.searchFully(search);
    // A search gives only routes of this tree.
    return found as MaybePromise<Match<Action> | Explanation<Action>>;
  }

  /** The commands that a line could mean, judged by its leading literals alone. */
  candidates(query: Query, options?: SearchOptions): Route<Action>[] {
    return new Search(this.tree, query, options).candidates() as Route<Action>[];
  }

  private searchFully(search: Search): MaybePromise<Match | Explanation> {
    return andThen(search.run(), () => this.conclude(search));
  }

  private conclude(search: Search): MaybePromise<Match | Explanation> {
    const { best } = search;
    const isDoubtful =
      best && (search.mismatches?.some(mayOverrule) === true || search.deepest.depth > best.route.pattern.depth);
    const attempt = isDoubtful ? this.reconsider(search, best) : best;
    if (!attempt) return this.refuse(search);
    const { route, last } = attempt;
    const { rest, restricted, unsettled } = route.pattern;
    const given = restricted.length === 0 ? restricted : restricted.filter((each) => wasRead(each, last));
    const restStart = rest && last?.element === rest ? last.start : search.line.end;
    const match = new Match(route, argumentsSoFar(attempt), restStart, given, search.answers);
    if (unsettled.length === 0) return match;
    return andThen(fillDefaults(attempt, match.args, search.query), (fault) =>
      fault ? explain(search, { fault, nearest: [fault], branch: undefined }, this) : match,
    );
  }

  private reconsider(search: Search, best: Attempt): Attempt | undefined {
    const mismatches = [...withoutHidden(search), ...unfinishedGroup(search, best.route.pattern.depth)];
    const attempt = standing(search.matches ?? [best], mismatches, search.line).toSorted(compareAttempts)[0];
    // A type that threw is logged even when a better overload made that harmless.
    for (const { route, rejection } of attempt ? mismatches : []) {
      if (rejection?.isInternal) this.logger.error(`A type of "${route.usage}" failed.`, rejection.thrown?.cause);
    }
    return attempt;
  }

  private refuse(search: Search): Match | Explanation {
    const diagnosis = chooseError(search);
    if (diagnosis.fault.code === 'internal') return explain(search, diagnosis, this);
    const help = this.help?.askedAtEnd(search);
    if (help) return help;
    // An overruled match is still a usable command that the line fits.
    const forbidden = search.sawForbidden && !search.best ? forbiddenRoutes(search) : [];
    return forbidden.length > 0 ? explainForbidden(search, forbidden) : explain(search, diagnosis, this);
  }
}
