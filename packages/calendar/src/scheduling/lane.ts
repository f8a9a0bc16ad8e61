import type { Registration } from '@commandry/core';
import type { Timetable } from '../time/timetable';
import { MINUTE } from '../time/units';
import { DueQueue, NOT_QUEUED, type Queued } from './queue';

/** A clock that moves more than this while nobody looks was not corrected: the process was down. */
export const DOWNTIME = 2 * MINUTE;

/** What an alarm is for. */
export interface Appointment {
  readonly timetable: Timetable;
  /** Times up to this one are over. It is the present unless given. */
  readonly after?: number | undefined;
  /** When several times have passed at once, only the last is rung. */
  readonly latestOnly?: boolean;
  ring(due: number): void;
  /** Called once after downtime, with the first time that fell in it. */
  missed?(due: number): void;
}

/** A place in the scheduler. */
export interface Alarm extends Registration {
  readonly next: number | undefined;
  /** Asks the timetable again, after it has changed. */
  refresh(): void;
}

interface Entry extends Queued {
  readonly appointment: Appointment;
  after: number;
  lastRung: number;
}

/** The alarms that follow one way of telling the time. */
export class Lane {
  private readonly queue = new DueQueue<Entry>();
  private readonly entries = new Set<Entry>();
  private added = 0;

  constructor(
    readonly now: () => number,
    private readonly onChange: () => void,
    private readonly onError: (cause: unknown) => void,
  ) {}

  get firstDue(): number {
    return this.queue.first?.due ?? Infinity;
  }

  add(appointment: Appointment): Alarm {
    const after = appointment.after ?? this.now();
    const entry = { appointment, after, lastRung: -Infinity, due: 0, order: this.added++, slot: NOT_QUEUED };
    const refresh = (): void => {
      this.plan(entry, entry.after);
      this.onChange();
    };
    this.entries.add(entry);
    refresh();
    return {
      get next() {
        return entry.slot === NOT_QUEUED ? undefined : entry.due;
      },
      refresh,
      dispose: () => {
        this.entries.delete(entry);
        refresh();
      },
    };
  }

  /** Rings what is due, except that what was due up to `downUntil` is missed. */
  ring(downUntil: number): void {
    const now = this.now();
    for (let entry = this.queue.first; entry && entry.due <= now; entry = this.queue.first) {
      const { appointment, due } = entry;
      try {
        if (due <= downUntil) {
          this.plan(entry, downUntil);
          appointment.missed?.(due);
        } else if (appointment.latestOnly && (appointment.timetable.next(due) ?? Infinity) <= now) {
          this.plan(entry, due);
        } else {
          entry.lastRung = entry.after = due;
          this.queue.set(entry, undefined);
          appointment.ring(due);
        }
      } catch (cause) {
        this.onError(cause);
      }
      if (entry.slot === NOT_QUEUED) this.plan(entry, entry.after);
    }
  }

  /** After the clock was set back: what has not rung yet is due by the new time, and nothing rings again. */
  rewind(to: number): void {
    for (const entry of this.entries) this.plan(entry, Math.max(Math.min(to, entry.after), entry.lastRung));
  }

  private plan(entry: Entry, after: number): void {
    entry.after = after;
    this.queue.set(entry, this.entries.has(entry) ? entry.appointment.timetable.next(after) : undefined);
  }
}
