import { Refusal } from '../errors/refusal';
import type { Invocation } from './invocation';

/** The lines that are waiting for something. One that ends without waiting is never listed. */
export class ActiveLines {
  private readonly ends = new Map<Invocation, Promise<unknown>>();

  /** The outcome of `work`, or the cancellation as soon as there is one. The line stays listed until its work really ends. */
  follow(invocation: Invocation, work: PromiseLike<unknown>, signal: AbortSignal | undefined): Promise<unknown> {
    return new Promise((resolve) => {
      const abort = (): void => invocation.cancel(Refusal.cancelled());
      const end = (outcome: unknown): void => {
        this.ends.delete(invocation);
        signal?.removeEventListener('abort', abort);
        resolve(outcome);
      };
      this.ends.set(
        invocation,
        Promise.resolve(work).then(end, (thrown: unknown) => end(Refusal.fromThrown(thrown))),
      );
      invocation.onCancel(resolve);
      signal?.addEventListener('abort', abort);
      // Any of these may have happened before the line first waited.
      if (signal?.aborted || invocation.engine.closed || invocation.current?.isDisposed) abort();
    });
  }

  cancelWhere(test: (invocation: Invocation) => boolean, reason: Refusal): void {
    for (const invocation of [...this.ends.keys()]) if (test(invocation)) invocation.cancel(reason);
  }

  get size(): number {
    return this.ends.size;
  }

  async allEnded(): Promise<void> {
    await Promise.all(this.ends.values());
  }
}
