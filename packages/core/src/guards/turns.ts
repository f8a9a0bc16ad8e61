import { Refusal } from '../errors/refusal';
import type { Registration } from '../lifecycle/registration';
import { say } from '../messages/catalogue';
import type { MaybePromise } from '../running/maybe-promise';
import type { Run } from '../running/run';
import type { Clock } from '../time/clock';

const MAX_WAITING = 16;
/** How long a cancelled run that ignores its signal keeps the next one waiting. */
const GRACE = 5000;

interface Turn {
  readonly run: Run;
  begin?: (refusal: undefined) => void;
}

/** Lets one run of a command go at a time for each caller. */
export class Turns {
  private readonly queues = new Map<string, Turn[]>();

  constructor(private readonly clock: Clock) {}

  take(run: Run): MaybePromise<Refusal | undefined> {
    const { command, invocation } = run;
    const key = `${command.order} ${run.caller.id}`;
    const others = this.queues.get(key)?.map((each) => each.run.invocation) ?? [];
    // A line that comes back to a redirect that it is already in would wait for its own end.
    if (others.includes(invocation)) return undefined;
    if (command.concurrency === 'replace') {
      if (others.some(({ number }) => number > invocation.number)) return Refusal.cancelled({ quiet: true });
      for (const earlier of others) earlier.cancel(Refusal.cancelled({ quiet: true }));
    }
    const queue = this.queues.get(key) ?? [];
    if (queue.length > (command.concurrency === 'refuse' ? 0 : MAX_WAITING))
      return new Refusal('busy', say('error.busy'));

    const turn: Turn = { run };
    queue.push(turn);
    this.queues.set(key, queue);
    let grace: Registration | undefined;
    const watch = invocation.onCancel(() => {
      if (queue[0] === turn) grace = this.clock.schedule(GRACE, () => this.leave(key, turn), { background: true });
      else this.leave(key, turn);
    });
    run.onEnd(() => {
      watch.dispose();
      grace?.dispose();
      this.leave(key, turn);
    });
    return queue.length === 1 ? undefined : new Promise((resolve) => (turn.begin = resolve));
  }

  private leave(key: string, turn: Turn): void {
    const queue = this.queues.get(key);
    if (!queue?.includes(turn)) return;
    queue.splice(queue.indexOf(turn), 1);
    // One that leaves while still waiting goes on, only to find that it is cancelled.
    turn.begin?.(undefined);
    if (queue[0]) queue[0].begin?.(undefined);
    else this.queues.delete(key);
  }
}
