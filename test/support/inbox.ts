// Only a failing test waits this long, and it then says what did arrive.
const PATIENCE = 30_000;

/** Keeps what arrives, so that a test can wait for something whether it has come already or not. */
export class Inbox<T> {
  readonly items: T[] = [];
  private position = 0;
  private closedBecause: string | undefined;
  private readonly waiters = new Set<() => void>();

  push(item: T): void {
    this.items.push(item);
    for (const check of [...this.waiters]) check();
  }

  /** Fails every wait that cannot be met from what has arrived. */
  close(reason: string): void {
    this.closedBecause ??= reason;
    for (const check of [...this.waiters]) check();
  }

  /** Makes `next` pass over all that has arrived so far. */
  skip(): void {
    this.position = this.items.length;
  }

  /** The first match after the one that `next` last gave. */
  next(matches: (item: T) => boolean = () => true, wanted = 'a match'): Promise<T> {
    return new Promise((resolve, reject) => {
      const finish = (): void => {
        clearTimeout(timer);
        this.waiters.delete(check);
      };
      const fail = (reason: string): void => {
        finish();
        const recent = JSON.stringify(
          this.items.slice(-20),
          (_, item) => (typeof item === 'bigint' ? `${item}` : item),
          1,
        );
        reject(new Error(`Waited for ${wanted}, but ${reason}. Last to arrive: ${recent}`));
      };
      const check = (): void => {
        const index = this.items.findIndex((item, at) => at >= this.position && matches(item));
        if (index >= 0) {
          this.position = index + 1;
          finish();
          resolve(this.items[index]);
        } else if (this.closedBecause) fail(this.closedBecause);
      };
      const timer = setTimeout(fail, PATIENCE, 'it never came');
      this.waiters.add(check);
      check();
    });
  }
}
