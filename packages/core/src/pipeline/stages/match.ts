import type { MaybePromise } from '../../foundation/async/maybe-promise';
import type { Explanation } from '../../language/diagnosis/explain';
import { Match } from '../../language/matching/match';
import type { NamedCall } from '../../language/named/named-call';
import { matchNamed } from '../../language/named/named-values';
import { withReplacements } from '../../language/named/replacements';
import type { Router } from '../../language/router';
import type { Action } from '../actions/action';
import { CANCELLED, Failure } from '../failures/failure';
import type { Arrivals } from '../runs/arrivals';
import type { Run } from '../runs/run';
import type { RunContext } from '../runs/run-context';
import type { Flow, Stage, StageResult } from './stage';

type Found = Match<Action> | Explanation<Action>;

/** Finds the command, which decides the stages that follow. */
export function match(router: Router<Action>, arrivals: Arrivals): Stage {
  function adopt(run: Run, found: Found): StageResult {
    if (!(found instanceof Match)) return run.target?.otherwise ?? new Failure(found.code, found.wording, found);
    const { action } = found.route;
    run.match = found;
    run.pending |= action.stages;
    run.invocation.current = run;
    arrivals.noteMatched(run);
    return undefined;
  }

  function adoptLater(
    run: Run,
    finding: PromiseLike<Found>,
    context: RunContext,
    flow: Flow,
  ): PromiseLike<StageResult> {
    arrivals.expect(run);
    // It goes on at once, so that it has its turn before those who expected it are woken.
    return finding.then((found) => adopt(run, found) ?? flow.resume(run, context));
  }

  return {
    when: 'always',
    run(run, context, flow) {
      const { target } = run;
      const found = target?.named ? matchByName(run, target.named, router) : router.match(run, target);
      return 'then' in found ? adoptLater(run, found, context, flow) : adopt(run, found);
    },
  };
}

function matchByName(run: Run, call: NamedCall, { tree }: Router<Action>): MaybePromise<Found> {
  const calls = withReplacements(call, tree).filter(({ route }) => run.target?.only?.(route) !== false);
  const found = matchNamed(calls, run) as MaybePromise<Found> | undefined;
  return found ?? { code: 'cancelled', wording: CANCELLED.wording, line: run.line };
}
