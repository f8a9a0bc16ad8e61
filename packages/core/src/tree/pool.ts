const MAX_POOLED = 1024;

/**
 * Lets commands share equal read-only parts. Among many commands a line waits mostly for memory, and a shared part
 * stays in the processor's cache.
 */
export class Pool<Part> {
  private readonly parts = new Map<string, Part>();

  /** The part that was made for `key` before, or else a new one. */
  share(key: string, make: () => Part): Part {
    if (this.parts.size >= MAX_POOLED) this.parts.clear();
    const shared = this.parts.get(key) ?? make();
    this.parts.set(key, shared);
    return shared;
  }
}
