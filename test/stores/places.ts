import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import type { Store } from '@commandry/core';
import { startRedis, type TestRedis } from '../support/redis';

/** Gives paths in a folder that is new for each test. */
export function useFolder(): (name?: string) => string {
  let folder: string;
  beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'commandry-store-'))));
  afterEach(() => rmSync(folder, { recursive: true, force: true }));
  return (name = 'state.db') => join(folder, name);
}

/** Gives a server that is new for each test. */
export function useRedis(settings?: readonly string[]): () => TestRedis {
  let redis: TestRedis;
  beforeEach(async () => void (redis = await startRedis(settings)));
  afterEach(() => redis.dispose());
  return () => redis;
}

/** Gives a function that has a store closed after the test. */
export function useStores(): <S extends Store>(store: S) => S {
  const stores: Store[] = [];
  afterEach(() => Promise.all(stores.splice(0).map((store) => store.close())));
  return (store) => (stores.push(store), store);
}

/** Waits until the store answers again. It has no event for that. */
export async function recovered(store: Store): Promise<void> {
  for (let attempt = 0; ; attempt++) {
    try {
      await store.read('probe');
      return;
    } catch (error) {
      if (attempt === 1000) throw error;
      await pause(20);
    }
  }
}
