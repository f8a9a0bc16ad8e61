import type { Store } from '@commandry/core';

const FORMAT = 1;
const MAX_ATTEMPTS = 100;

/** A JSON value in a store, which several processes change atomically. */
export class SharedRecord<Value extends object> {
  private text: string | undefined;

  constructor(
    private readonly store: Store,
    readonly key: string,
  ) {}

  /** The value as this process last saw it. */
  get value(): Value | undefined {
    if (this.text === undefined) return undefined;
    const { format, ...value } = JSON.parse(this.text) as { format?: unknown };
    if (format !== FORMAT) throw new Error(`The store holds ${this.key} in another format. Update Commandry.`);
    return value as Value;
  }

  /**
   * Writes what `change` makes of the current value, and says whether it wrote. `change` returns `undefined` to leave
   * the value alone, and is asked again when another process wrote first.
   */
  async update(change: (current: Value | undefined) => Value | undefined): Promise<boolean> {
    // The first attempt trusts the last known value, which saves a read while one process does all the writing.
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      if (attempt > 0) this.text = await this.store.read(this.key);
      const expected = this.text;
      const changed = change(this.value);
      if (changed === undefined) {
        if (attempt > 0) return false;
        continue;
      }
      const text = JSON.stringify({ format: FORMAT, ...changed });
      if (await this.store.swap(this.key, expected, text)) {
        this.text = text;
        return true;
      }
    }
    throw new Error(`Other processes keep changing ${this.key}.`);
  }
}
