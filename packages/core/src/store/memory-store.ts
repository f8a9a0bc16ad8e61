import { type Clock, systemClock } from '../time/clock';
import { ExpiringMap } from './expiring-map';
import type { Claim, Store } from './store';

class MemoryClaim implements Claim {
  constructor(public expiresAt: number) {}

  release(): void {
    this.expiresAt = -Infinity;
  }
}

/** The default store: private to its process, and gone with it. */
export class MemoryStore implements Store {
  private readonly buckets = new Map<string, ExpiringMap<MemoryClaim>>();
  private readonly values = new Map<string, string>();
  private readonly clock: Clock;

  constructor(options: { readonly clock?: Clock } = {}) {
    this.clock = options.clock ?? systemClock;
  }

  claim(bucket: string, key: string, duration: number): Claim | number {
    const now = this.clock.monotonic();
    const claims = this.buckets.get(bucket) ?? this.openBucket(bucket);
    const held = claims.get(key, now);
    if (held) return Math.ceil(held.expiresAt - now);
    const claim = new MemoryClaim(now + duration);
    claims.set(key, claim, now);
    return claim;
  }

  remaining(bucket: string, key: string): number {
    const now = this.clock.monotonic();
    const held = this.buckets.get(bucket)?.get(key, now);
    return held ? Math.ceil(held.expiresAt - now) : 0;
  }

  reset(bucket: string, key: string): void {
    this.buckets.get(bucket)?.delete(key);
  }

  read(key: string): string | undefined {
    return this.values.get(key);
  }

  swap(key: string, expected: string | undefined, value: string | undefined): boolean {
    if (this.values.get(key) !== expected) return false;
    if (value === undefined) this.values.delete(key);
    else this.values.set(key, value);
    return true;
  }

  close(): void {
    for (const claims of this.buckets.values()) claims.clear();
    this.buckets.clear();
  }

  private openBucket(bucket: string): ExpiringMap<MemoryClaim> {
    const claims = new ExpiringMap<MemoryClaim>(this.clock, () => this.buckets.delete(bucket));
    this.buckets.set(bucket, claims);
    return claims;
  }
}
