import { say } from '../../foundation/messages/catalogue';
import { durationMessage } from '../../foundation/messages/phrases';
import { excerpt } from '../../foundation/text/printable';
import type { Clock } from '../../foundation/time/clock';
import { type Expiring, ExpiringMap } from '../../foundation/time/expiring-map';
import type { NamedCall } from '../../language/named/named-call';
import type { Line } from '../../language/reading/line';
import type { Source } from '../../world/sources/source';
import type { Command } from '../actions/action';
import { Failure, QUIETLY_CANCELLED } from '../failures/failure';
import type { ActiveLines } from '../runs/active-lines';
import type { Arrivals } from '../runs/arrivals';
import { commandsOf, type Invocation } from '../runs/invocation';
import type { Run } from '../runs/run';

export const CONFIRM = 'confirm';
export const CONFIRMATION_TIMEOUT = 30_000;
/** Beyond this many the oldest is dropped, since there is no limit to the number of unverified sources. */
const MAX_PARKED = 10_000;

/** A line that waits for `confirm`. */
export interface Parked extends Expiring {
  readonly line: Line;
  readonly named: NamedCall | undefined;
  /** The line's place in the order of arrival. */
  readonly number: number;
  /** The commands that it matched: any redirects, then the one that asked. */
  readonly commands: readonly Command[];
}

/** One parked line for each source, the newest winning. */
export class Confirmations {
  private readonly parked: ExpiringMap<Parked>;

  constructor(
    private readonly clock: Clock,
    private readonly active: ActiveLines,
    private readonly arrivals: Arrivals,
  ) {
    this.parked = new ExpiringMap(clock);
  }

  /** Parks the line and asks. */
  ask(run: Run): Failure | undefined {
    const { caller, line } = run;
    const now = this.clock.monotonic();
    const { number } = run.invocation;
    if ((this.parked.get(caller.id, now)?.number ?? -1) > number) return QUIETLY_CANCELLED;
    this.parked.delete(caller.id);
    if (this.parked.size >= MAX_PARKED) this.parked.deleteOldest();
    const named = outermost(run).target?.named;
    const commands = commandsOf(run);
    this.parked.set(caller.id, { line, named, number, commands, expiresAt: now + CONFIRMATION_TIMEOUT }, now);
    const values = {
      confirm: (caller.prefix ?? '') + CONFIRM,
      time: durationMessage(CONFIRMATION_TIMEOUT),
      line: excerpt(line.text.trim()),
    };
    return new Failure('confirmation-required', say('error.confirmation-required', values));
  }

  /** The line that a run of `confirm` means. There is none when a newer line may be about to ask. */
  take(run: Run): Parked | undefined {
    const parked = this.parked.get(run.caller.id, this.clock.monotonic());
    if (!parked || parked.number > run.invocation.number) return undefined;
    this.forget(run.caller);
    const isBetween = ({ number }: Invocation): boolean => parked.number < number && number < run.invocation.number;
    const asks = (command: Command | undefined): boolean => command?.action.confirm === true;
    const mayAsk = [
      ...this.arrivals.before(run, asks).map((expected) => expected.run.invocation),
      ...this.active.lines(run.caller).filter(({ current }) => asks(current?.command)),
    ];
    return mayAsk.some(isBetween) || parked.commands.some(({ action }) => action.disposed) ? undefined : parked;
  }

  forget({ id }: Source): void {
    this.parked.delete(id);
  }

  clear(): void {
    this.parked.clear();
  }
}

function outermost(run: Run): Run {
  return run.parent ? outermost(run.parent) : run;
}
