import type { Engine } from '../engine';
import { explain, explainForbidden } from '../errors/explain';
import type { Refusal } from '../errors/refusal';
import { Broken } from '../reading/answer';
import { isPromise, type MaybePromise } from '../running/maybe-promise';
import type { Arguments } from '../types/argument-type';
import { bindArguments } from './arguments';
import { chooseError, chooseMatch } from './choose-error';
import { forbiddenCommands } from './forbidden';
import { withoutHidden } from './hidden';
import { Match } from './match';
import { Fault } from './mismatch';
import type { Attempt } from './reading';
import type { Search } from './search';

export function matchLine(engine: Engine, search: Search): MaybePromise<Match | Refusal> {
  const waiting = search.run();
  return waiting ? waiting.then(() => conclude(engine, search)) : conclude(engine, search);
}

function conclude(engine: Engine, search: Search): MaybePromise<Match | Refusal> {
  search.mismatches &&= withoutHidden(search.mismatches, search);
  const attempt = chooseMatch(search);
  if (!attempt) return refuse(engine, search);
  if (search.mismatches) logBrokenTypes(engine, search);
  const args = bindArguments(attempt, search);
  return isPromise(args)
    ? args.then((late) => toMatch(engine, search, attempt, late))
    : toMatch(engine, search, attempt, args);
}

function toMatch(engine: Engine, search: Search, attempt: Attempt, args: Arguments | Fault): Match | Refusal {
  if (!(args instanceof Fault)) return new Match(attempt.command, args, attempt.last?.start ?? attempt.from);
  const { command, from, last } = attempt;
  return explain(engine, search, { fault: args, nearest: [{ command, from, last, fault: args }], branch: undefined });
}

function refuse(engine: Engine, search: Search): Match | Refusal {
  const diagnosis = chooseError(search);
  if (diagnosis.fault.code === 'internal') return explain(engine, search, diagnosis);
  const help = engine.help?.askedAtEnd(search);
  if (help) return help;
  // An overruled match is still a usable command that the line fits.
  const forbidden = search.sawForbidden && !search.best ? forbiddenCommands(search) : [];
  return forbidden.length > 0 ? explainForbidden(search, forbidden) : explain(engine, search, diagnosis);
}

/** A type's failure is logged even when a better overload made it harmless. */
function logBrokenTypes({ logger }: Engine, { mismatches = [] }: Search): void {
  for (const { command, fault } of mismatches) {
    if (fault.reason instanceof Broken) logger.error(`A type of "${command.info.usage}" failed.`, fault.reason.cause);
  }
}
