import type { Engine } from '../engine';
import { Refusal } from '../errors/refusal';
import { NodePermission } from '../guards/permission';
import { say } from '../messages/catalogue';
import type { Source } from '../sources/source';
import type { Viewer } from '../sources/viewer';
import type { Redirect } from '../definition/command';
import { Node } from '../tree/node';
import type { Arguments } from '../types/argument-type';
import { dispatch } from './dispatch';
import type { Outcome, Run } from './run';

export const MAX_REDIRECTS = 16;
const MAX_FAN_OUT = 1000;

export const ACT_AS = new NodePermission(['commandry.act-as'], 'operators', undefined);

/** Tells the values of a fan-out from a list that one handler returned. */
const fanOuts = new WeakSet<object>();

export function targetOf({ tree }: Engine, { to }: Redirect): Node {
  return tree.nodeAt(to) ?? new Node();
}

/** Who the rest of the line runs as, or the refusal to let the caller act as them. */
export async function sourcesOf(
  redirect: Redirect,
  { source, caller }: Viewer,
  args: Arguments,
): Promise<Source | readonly Source[] | Refusal> {
  const sources = redirect.as ? await redirect.as(source, args) : source;
  const isOther = ({ id }: Source): boolean => id !== caller.id;
  const isForbidden = [sources].flat().some(isOther) && !ACT_AS.allows(caller);
  return isForbidden ? new Refusal('no-permission', say('error.no-permission.act-as')) : sources;
}

/** Runs the rest of the line, once or for each of several sources. */
export async function handOn(run: Run, redirect: Redirect): Promise<Outcome> {
  const { invocation, line } = run;
  if (run.depth >= MAX_REDIRECTS)
    return new Refusal('input-too-long', say('error.input-too-long.redirects', { limit: MAX_REDIRECTS }));
  const sources = await sourcesOf(redirect, run, run.args);
  if (sources instanceof Refusal) return sources;

  const runAs = (source: Source): Outcome => {
    const leg = { invocation, line, source, parent: run, confirmed: run.confirmed?.slice(1) };
    return invocation.cancellation ?? dispatch(leg, targetOf(invocation.engine, redirect), run.rest);
  };
  if (!isList(sources)) return runAs(sources);
  // Judging the product, and not a running count, refuses a line before any of it has run.
  run.branches = sources.length;
  if (run.fanOut > MAX_FAN_OUT) return tooMany(run);

  const values: unknown[] = [];
  const refusals: Refusal[] = [];
  for (const source of sources) {
    const outcome = await runAs(source);
    if (outcome instanceof Refusal) {
      refusals.push(outcome);
      if (endsFanOut(outcome, run)) break;
    } else if (fanOuts.has(outcome as object)) {
      values.push(...(outcome as unknown[]));
    } else {
      values.push(outcome);
      (invocation.returned ??= []).push(outcome);
    }
  }
  const failure = values.length === 0 ? refusals.shift() : undefined;
  (invocation.asides ??= []).push(...refusals);
  fanOuts.add(values);
  return failure ?? values;
}

function isList(sources: Source | readonly Source[]): sources is readonly Source[] {
  return Array.isArray(sources);
}

function tooMany({ line, rest }: Run): Refusal {
  return new Refusal('out-of-range', say('error.out-of-range.fan-out', { limit: MAX_FAN_OUT })).at(
    line,
    line.skipSpace(0),
    line.skipSpaceBack(rest),
  );
}

function endsFanOut({ code }: Refusal, { invocation }: Run): boolean {
  return code === 'confirmation-required' || invocation.cancellation !== undefined;
}
