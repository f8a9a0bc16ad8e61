import type { EventEmitter } from 'node:events';

type Listener = (...args: never[]) => unknown;

/** Listeners on a bot and its client that are removed together. Packets are typed by the listener that reads them. */
export class Listeners {
  private readonly removals: (() => void)[] = [];

  constructor(private readonly onError: (cause: unknown) => void) {}

  on(emitter: object, event: string, listener: Listener): void {
    this.add('on', emitter as EventEmitter, event, listener);
  }

  /** Runs before the libraries' own listeners. */
  first(emitter: object, event: string, listener: Listener): void {
    this.add('prependListener', emitter as EventEmitter, event, listener);
  }

  dispose(): void {
    for (const remove of this.removals.splice(0)) remove();
  }

  private add(method: 'on' | 'prependListener', emitter: EventEmitter, event: string, listener: Listener): void {
    // A throw would run up into the packet parser, and end the process.
    const guarded = (...args: unknown[]): void => {
      try {
        listener(...(args as never[]));
      } catch (cause) {
        this.onError(cause);
      }
    };
    emitter[method](event, guarded);
    this.removals.push(() => emitter.off(event, guarded));
  }
}
