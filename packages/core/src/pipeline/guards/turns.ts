import type { MaybePromise } from '../../foundation/async/maybe-promise';
import { checkKeys } from '../../foundation/errors/checks';
import { DefinitionError } from '../../foundation/errors/errors';
import { say } from '../../foundation/messages/catalogue';
import { didYouMean } from '../../foundation/text/nearest';
import { excerpt, printable } from '../../foundation/text/printable';
import type { Clock } from '../../foundation/time/clock';
import type { Source } from '../../world/sources/source';
import type { Command } from '../actions/action';
import type { Concurrency, ConcurrencyOptions } from '../actions/rules';
import { Failure, QUIETLY_CANCELLED } from '../failures/failure';
import { type ActiveLines, GRACE_PERIOD } from '../runs/active-lines';
import type { Arrivals } from '../runs/arrivals';
import type { Invocation } from '../runs/invocation';
import type { Run } from '../runs/run';

const MODES: readonly Concurrency[] = ['parallel', 'queue', 'refuse', 'replace'];
/** For each source, so that no one player can fill a queue that all share. */
const MAX_WAITING = 16;
const MAX_WAITING_IN_ALL = 256;

export function compileConcurrency(given: Concurrency | ConcurrencyOptions): ConcurrencyOptions {
  const options = typeof given === 'object' ? given : { mode: given };
  checkKeys(options, ['mode', 'group', 'per'], 'concurrency');
  const { mode, group, per = 'source' }: ConcurrencyOptions = options;
  if (!MODES.includes(mode))
    throw new DefinitionError(
      `There is no concurrency "${mode}". ${didYouMean(typeof mode === 'string' ? mode : '', MODES)}`,
    );
  if (!['source', 'global'].includes(per))
    throw new DefinitionError(`Turns are kept per "source" or "global", not "${per}".`);
  if (group !== undefined && (typeof group !== 'string' || group === ''))
    throw new DefinitionError('A concurrency group needs a name, such as "body".');
  return { mode, group, per };
}

/** A group's name, or the `order` of a command that names none. */
type Lane = string | number;
/** A caller's id, or `undefined` for everybody. */
type Holder = string | undefined;

interface Turn {
  readonly run: Run;
  isRunning: boolean;
  wake?: (refusal: Failure | undefined) => void;
  /** Called when it has ended, or has ignored a cancel for too long. */
  readonly onEnd: (() => void)[];
}

const laneOf = ({ action, order }: Command): Lane => action.concurrency.group ?? order;
const holderOf = ({ action, caller }: Run): Holder => (action.concurrency.per === 'global' ? undefined : caller.id);
const modeOf = ({ run }: Turn): Concurrency => run.action.concurrency.mode;

/** Lets runs that share a lane go one at a time, in the order in which their lines arrived. */
export class Turns {
  private readonly lanes = new Map<Lane, Map<Holder, Set<Turn>>>();
  private readonly waiting = new Map<Invocation, Turn>();
  /** For a line that is still on its way, the lanes that were taken over or stopped after it arrived, and by whom. */
  private readonly overtaken = new WeakMap<Invocation, Map<Lane, (run: Run) => Failure>>();

  constructor(
    private readonly clock: Clock,
    private readonly active: ActiveLines,
    private readonly arrivals: Arrivals,
  ) {}

  /** Waits for the turn, or refuses when it would have to and may not. */
  take(run: Run): MaybePromise<Failure | undefined> {
    const { invocation, action } = run;
    const overtaken = this.overtaken.get(invocation)?.get(laneOf(run.command));
    if (overtaken) return overtaken(run);
    // A line that comes back to a redirect that it is already in would wait for its own end.
    if (this.turnsIn(laneOf(run.command), holderOf(run)).some((held) => covers(held, run))) return undefined;
    const { mode } = action.concurrency;
    const rivals = this.rivalsOf(run);
    const waiting = rivals.filter(({ isRunning }) => !isRunning);
    const isFull =
      waiting.length >= MAX_WAITING_IN_ALL ||
      waiting.filter((turn) => turn.run.caller.id === run.caller.id).length >= MAX_WAITING;
    if (mode === 'refuse' ? waiting.length < rivals.length : mode === 'queue' && isFull) return busy(run);

    const turn = this.enter(run);
    this.startIfDue(turn);
    if (turn.isRunning) return undefined;
    return this.wouldDeadlock(turn) ? busy(run) : new Promise((resolve) => (turn.wake = resolve));
  }

  /** Cancels the runs before it, and waits for them to end. */
  takeOver(run: Run): MaybePromise<Failure | undefined> {
    const { invocation, caller } = run;
    const lane = laneOf(run.command);
    if (!this.overtaken.get(invocation)?.has(lane)) {
      const reason = (other: Run): Failure => interrupted(other, 'error.cancelled.replaced', caller);
      const isEarlier = ({ number }: Invocation): boolean => number < invocation.number;
      const lines = this.active.lines(holderOf(run) === undefined ? undefined : caller);
      this.overtake(lines.filter(isEarlier), lane, reason);
      for (const { run: other, isRunning } of this.rivalsOf(run)) {
        // A later line can be running only if this one has waited to be confirmed.
        if (isRunning || isEarlier(other.invocation)) other.invocation.cancel(reason(other));
      }
    }
    if (!run.action.forwards) this.arrivals.arrive(invocation);
    return this.take(run);
  }

  /** Cancels a group's runs, or those that `source` started, except the run `by`. Gives their number once they have unwound. */
  async stop(group: string, source: Source | undefined, by: Run | undefined): Promise<number> {
    const reason = (other: Run): Failure =>
      interrupted(other, by ? 'error.cancelled.stopped-by' : 'error.cancelled.stopped', by?.caller);
    const isMeant = (line: Invocation): boolean => line !== by?.invocation && (!source || line.caller.id === source.id);
    const turns = this.turnsIn(group, undefined).filter(({ run }) => isMeant(run.invocation));
    const ends = turns.map((turn) => new Promise<void>((resolve) => turn.onEnd.push(resolve)));
    // One that was cancelled before is waited for, but not counted.
    const count = turns.filter(({ run }) => !run.invocation.cancellation).length;
    this.overtake(this.active.lines().filter(isMeant), group, reason);
    // Those that wait go first, or each would be given the turn of the one before.
    for (const { run } of turns.toSorted((a, b) => Number(a.isRunning) - Number(b.isRunning)))
      run.invocation.cancel(reason(run));
    await Promise.all(ends);
    return count;
  }

  private overtake(lines: readonly Invocation[], lane: Lane, reason: (run: Run) => Failure): void {
    for (const line of lines)
      this.overtaken.set(line, (this.overtaken.get(line) ?? new Map<Lane, typeof reason>()).set(lane, reason));
  }

  /** The turns that cannot run beside one of `holder`. */
  private turnsIn(lane: Lane, holder: Holder): Turn[] {
    const holders = this.lanes.get(lane);
    const sets =
      holder === undefined ? [...(holders?.values() ?? [])] : [holders?.get(holder), holders?.get(undefined)];
    return sets.flatMap((turns) => [...(turns ?? [])]);
  }

  /** A later `parallel` run is no rival, since it would have started beside this one. */
  private rivalsOf(run: Run): Turn[] {
    const { invocation } = run;
    return this.turnsIn(laneOf(run.command), holderOf(run)).filter(
      (turn) =>
        turn.run.invocation !== invocation &&
        (modeOf(turn) !== 'parallel' || turn.run.invocation.number < invocation.number),
    );
  }

  private enter(run: Run): Turn {
    const turn: Turn = { run, isRunning: false, onEnd: [] };
    const [lane, holder] = [laneOf(run.command), holderOf(run)];
    const holders = this.lanes.get(lane) ?? new Map<Holder, Set<Turn>>();
    this.lanes.set(lane, holders.set(holder, (holders.get(holder) ?? new Set<Turn>()).add(turn)));
    this.waiting.set(run.invocation, turn);

    const leave = (): void => this.leave(turn);
    run.hold(
      run.invocation.onCancel(() => {
        if (turn.isRunning) run.hold(this.clock.schedule(GRACE_PERIOD, leave, { background: true }));
        else leave();
      }),
    );
    run.hold({ dispose: leave });
    return turn;
  }

  private startIfDue(turn: Turn): void {
    if (this.waiting.get(turn.run.invocation) !== turn || this.blockersOf(turn).length > 0) return;
    const [earlier] = this.expectedBefore(turn);
    if (earlier) return void earlier.arrived.then(() => this.startIfDue(turn));
    turn.isRunning = true;
    this.release(turn, undefined);
    for (const other of this.rivalsOf(turn.run))
      if (!other.isRunning && modeOf(other) === 'refuse') this.leave(other, busy(other.run));
  }

  /** One that leaves while still waiting goes on, only to find that it is cancelled. */
  private leave(turn: Turn, refusal?: Failure): void {
    const { run } = turn;
    const [lane, holder] = [laneOf(run.command), holderOf(run)];
    const holders = this.lanes.get(lane);
    if (!holders?.get(holder)?.delete(turn)) return;
    if (holders.get(holder)?.size === 0) holders.delete(holder);
    if (holders.size === 0) this.lanes.delete(lane);
    this.release(turn, refusal);
    for (const notify of turn.onEnd) notify();
    for (const other of this.rivalsOf(run)) this.startIfDue(other);
  }

  private release(turn: Turn, refusal: Failure | undefined): void {
    if (this.waiting.get(turn.run.invocation) === turn) this.waiting.delete(turn.run.invocation);
    turn.wake?.(refusal);
  }

  private blockersOf(turn: Turn): Turn[] {
    if (modeOf(turn) === 'parallel') return [];
    return this.rivalsOf(turn.run).filter(
      ({ isRunning, run }) => isRunning || run.invocation.number < turn.run.invocation.number,
    );
  }

  private expectedBefore(turn: Turn): ReturnType<Arrivals['before']> {
    const { run } = turn;
    if (modeOf(turn) === 'replace' || modeOf(turn) === 'parallel') return [];
    return this.arrivals.before(run, (command) => laneOf(command) === laneOf(run.command), holderOf(run) === undefined);
  }

  /** Whether the lines that it waits for are, in the end, waiting for a turn that its own line holds. */
  private wouldDeadlock(own: Turn): boolean {
    const blocked = new Set([own]);
    for (const turn of blocked) {
      for (const { run } of [...this.blockersOf(turn), ...this.expectedBefore(turn)]) {
        const next = this.waiting.get(run.invocation);
        if (next === own && run !== own.run) return true;
        if (next) blocked.add(next);
      }
    }
    return false;
  }
}

/** Whether the line of `run` already holds a turn that keeps out all that `run` would. */
function covers(held: Turn, run: Run): boolean {
  return (
    held.run.invocation === run.invocation &&
    modeOf(held) !== 'parallel' &&
    (holderOf(held.run) === undefined || holderOf(run) !== undefined)
  );
}

function busy({ action: { concurrency } }: Run): Failure {
  const isOwn = concurrency.group === undefined && concurrency.per !== 'global';
  return new Failure('busy', say(isOwn ? 'error.busy' : 'error.busy.group'));
}

/** Whoever stops their own run knows it already. */
function interrupted(
  { caller, line }: Run,
  key: `error.cancelled.${'replaced' | 'stopped' | 'stopped-by'}`,
  by: Source | undefined,
): Failure {
  if (by?.id === caller.id) return QUIETLY_CANCELLED;
  return new Failure('cancelled', say(key, { line: excerpt(line.text.trim()), name: printable(by?.name ?? '') }));
}
