import { Refusal } from '../errors/refusal';
import { say } from '../messages/catalogue';
import type { Line } from '../reading/line';
import type { Run } from '../running/run';
import type { Source } from '../sources/source';
import { type Expiring, ExpiringMap } from '../store/expiring-map';
import { excerpt } from '../text/printable';
import type { Clock } from '../time/clock';
import { formatDuration } from '../time/duration';
import type { Command } from '../definition/command';

export const CONFIRM = 'confirm';
const PATIENCE = 30_000;

/** A line that waits for `confirm`. */
export interface Parked extends Expiring {
  readonly line: Line;
  /** The line's place in the order of arrival. */
  readonly number: number;
  /** The commands that it matched: any redirects, then the one that asked. */
  readonly commands: readonly Command[];
}

/** One parked line for each source, the newest winning. */
export class Confirmations {
  private readonly parked: ExpiringMap<Parked>;

  constructor(private readonly clock: Clock) {
    this.parked = new ExpiringMap(clock);
  }

  ask(run: Run): Refusal {
    const { caller, line } = run;
    const now = this.clock.monotonic();
    const { number } = run.invocation;
    if ((this.parked.get(caller.id, now)?.number ?? -1) > number) return Refusal.cancelled({ quiet: true });
    const commands: Command[] = [];
    for (let each: Run | undefined = run; each; each = each.parent) commands.unshift(each.command);
    this.parked.set(caller.id, { line, number, commands, expiresAt: now + PATIENCE }, now);
    const values = {
      confirm: (caller.prefix ?? '') + CONFIRM,
      time: formatDuration(PATIENCE),
      line: excerpt(line.text.trim()),
    };
    return new Refusal('confirmation-required', say('error.confirmation-required', values));
  }

  take({ id }: Pick<Source, 'id'>): Parked | undefined {
    const parked = this.parked.get(id, this.clock.monotonic());
    this.parked.delete(id);
    return parked?.commands.some(({ disposed }) => disposed) ? undefined : parked;
  }

  clear(): void {
    this.parked.clear();
  }
}
