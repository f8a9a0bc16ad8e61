import type { Logger, Store } from '@commandry/core';

const FORMAT = 1;

/** The world's time in the manager's store, since flying-squid starts each run at 0. */
export class SavedTime {
  private stored: string | undefined;
  private writable = false;
  private failing = false;

  constructor(
    private readonly store: Store,
    private readonly key: string,
    private readonly logger: Logger,
  ) {}

  /** A value that cannot be read is reported, and is then never overwritten. */
  async load(): Promise<number | undefined> {
    try {
      this.stored = await this.store.read(this.key);
      const { format, time } = JSON.parse(this.stored ?? `{"format":${FORMAT}}`) as {
        format?: unknown;
        time?: unknown;
      };
      if (format !== FORMAT)
        throw new Error(`It has format ${String(format)}, and this release reads format ${FORMAT}.`);
      if (this.stored !== undefined && !Number.isSafeInteger(time)) throw new Error('It holds no time.');
      this.writable = true;
      return time as number | undefined;
    } catch (cause) {
      this.logger.warn(
        `The world's time could not be read from "${this.key}" in the store, and will not be saved.`,
        cause,
      );
      return undefined;
    }
  }

  /** The write starts before this returns, so that the store may be closed straight after. */
  async save(time: number): Promise<void> {
    const [expected, value] = [this.stored, JSON.stringify({ format: FORMAT, time })];
    if (!this.writable || value === expected) return;
    this.stored = value;
    try {
      if (!(await this.store.swap(this.key, expected, value))) {
        await this.store.swap(this.key, await this.store.read(this.key), this.stored);
      }
      this.failing = false;
    } catch (cause) {
      if (!this.failing) this.logger.warn("The world's time could not be saved.", cause);
      this.failing = true;
    }
  }
}
