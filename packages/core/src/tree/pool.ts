const MAX_POOLED = 1024;

/**
 * Lets commands share equal read-only parts. Among many commands a line waits mostly for memory, and a shared part
 * stays in the processor's cache.
 */
export class Pool<Part> {
  private readonly parts = new Map<string, Part>();

  /** The first part that was given for `key`. */
  share(key: string, part: Part): Part {
    if (this.parts.size >= MAX_POOLED) this.parts.clear();
    const shared = this.parts.get(key) ?? part;
    this.parts.set(key, shared);
    return shared;
  }
}
