import type { Engine } from '../engine';
import type { CommandResult, ErrorCode } from '../errors/errors';
import { Refusal } from '../errors/refusal';
import { logIfInternal, report, toFailure } from '../errors/report';
import type { RateLimiter } from '../guards/rate-limiter';
import { say } from '../messages/catalogue';
import { Line, MAX_LINE_LENGTH } from '../reading/line';
import type { Source } from '../sources/source';
import { dispatchTyped } from './dispatch';
import { Invocation } from './invocation';
import { andThen, isPromise, type MaybePromise } from './maybe-promise';
import { send } from './replies';
import type { Outcome } from './run';

/** Options for one line. */
export interface ExecuteOptions {
  /** Cancels the run. */
  readonly signal?: AbortSignal | undefined;
  /** Errors that the source is not told of, such as `unknown-command` where bots share a prefix. */
  readonly silent?: readonly ErrorCode[] | undefined;
}

const NO_LINE = new Line('');

/** The line to read, or the refusal of one that is too long even to look at. */
export function admitLine(text: string): Line | Refusal {
  if (typeof text !== 'string') return Refusal.fromThrown(new TypeError(`A line is a string, not ${typeof text}.`));
  if (text.length <= MAX_LINE_LENGTH) return new Line(text);
  return new Refusal('input-too-long', say('error.input-too-long', { limit: MAX_LINE_LENGTH })).at(
    NO_LINE,
    MAX_LINE_LENGTH,
    text.length,
  );
}

export function lineOrNone(admitted: Line | Refusal): Line {
  return admitted instanceof Line ? admitted : NO_LINE;
}

/** Runs a line and tells the source how it went. */
export function execute(
  engine: Engine,
  limiter: RateLimiter | undefined,
  source: Source,
  text: string,
  options: ExecuteOptions | undefined,
): Promise<CommandResult> {
  try {
    const result = runAndTell(engine, limiter, source, text, options);
    return isPromise(result) ? Promise.resolve(result).catch(lastResort) : Promise.resolve(result);
  } catch (cause) {
    return Promise.resolve(lastResort(cause));
  }
}

/** For when even reporting fails, as it does when the logger throws or the source is none. */
function lastResort(cause: unknown): CommandResult {
  return { ok: false, error: { code: 'internal', message: say('error.internal').template, start: 0, end: 0, cause } };
}

function runAndTell(
  engine: Engine,
  limiter: RateLimiter | undefined,
  source: Source,
  text: string,
  options: ExecuteOptions | undefined,
): MaybePromise<CommandResult> {
  const admitted = admitLine(text);
  const line = lineOrNone(admitted);
  const invocation = new Invocation(engine, source, line);
  let outcome: MaybePromise<Outcome>;
  try {
    outcome =
      (engine.closed || options?.signal?.aborted ? Refusal.cancelled() : limiter?.admit(source)) ??
      (admitted instanceof Refusal ? admitted : dispatchTyped(invocation));
  } catch (thrown) {
    outcome = Refusal.fromThrown(thrown);
  }
  if (!isPromise(outcome)) return conclude(invocation, outcome, options);
  return engine.active.follow(invocation, outcome, options?.signal).then((late) => conclude(invocation, late, options));
}

// Replies are sent after the run has ended, so a slow source cannot turn a finished command into a timeout.
function conclude(
  invocation: Invocation,
  outcome: Outcome,
  options: ExecuteOptions | undefined,
): MaybePromise<CommandResult> {
  if (invocation.returned && outcome instanceof Refusal)
    void send(invocation.engine, invocation.caller, invocation.returned);
  const result = outcome instanceof Refusal ? refuse(invocation, outcome, options) : succeed(invocation, outcome);
  return invocation.asides?.length ? andThen(result, (settled) => tellAsides(invocation, settled, options)) : result;
}

function succeed({ engine, caller }: Invocation, value: unknown): MaybePromise<CommandResult> {
  const result = { ok: true, value } as const;
  const sending = value === undefined ? undefined : send(engine, caller, value);
  return sending ? sending.then(() => result) : result;
}

function refuse(
  { engine, caller, line }: Invocation,
  refusal: Refusal,
  options: ExecuteOptions | undefined,
): MaybePromise<CommandResult> {
  if (options?.silent?.includes(refusal.code)) refusal.quiet = true;
  const error = report(engine, refusal, caller, line);
  return isPromise(error) ? error.then((late) => ({ ok: false, error: late })) : { ok: false, error };
}

/** Each distinct error of a fan-out is told once, however many sources met it. */
async function tellAsides(
  invocation: Invocation,
  result: CommandResult,
  options: ExecuteOptions | undefined,
): Promise<CommandResult> {
  const { engine, caller, line, asides = [] } = invocation;
  const told = new Set(result.ok ? [] : [result.error.message]);
  for (const refusal of asides) {
    const { message } = toFailure(engine, refusal, caller, line);
    if (told.has(message)) logIfInternal(engine, refusal, caller, line);
    else await refuse(invocation, refusal, options);
    told.add(message);
  }
  return result;
}
