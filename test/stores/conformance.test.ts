import { setTimeout as pause } from 'node:timers/promises';
import { MemoryStore } from '@commandry/core';
import { RedisStore } from 'commandry/redis';
import { SqliteStore } from 'commandry/sqlite';
import { ManualClock, storeChecks } from '@commandry/core/testing';
import { describeWithRedis } from '../support/redis';
import { useFolder, useRedis, useStores } from './places';

const keep = useStores();

function onManualClock(open) {
  const clock = new ManualClock();
  return { store: keep(open(clock)), elapse: (milliseconds) => clock.advance(milliseconds) };
}

function conforms(makeHarness) {
  test.each(storeChecks.map((check) => [check.name, check]))('%s', async (_name, check) => {
    await expect(check.run(makeHarness())).resolves.toBeUndefined();
  });
}

describe('MemoryStore', () => {
  conforms(() => onManualClock((clock) => new MemoryStore({ clock })));
});

describe('SqliteStore', () => {
  const path = useFolder();
  conforms(() => onManualClock((clock) => new SqliteStore(path(), { clock })));
});

describeWithRedis('RedisStore', () => {
  const redis = useRedis();
  // The server keeps the time, so it has to pass.
  conforms(() => ({ store: keep(new RedisStore(redis().url)), elapse: pause }));
});

describe('the checks catch a store', () => {
  class FreesAnyClaim extends MemoryStore {
    claim(bucket, key, duration) {
      const claim = super.claim(bucket, key, duration);
      return typeof claim === 'number' ? claim : { release: () => this.reset(bucket, key) };
    }
  }
  class JoinsBucketAndKey extends MemoryStore {
    claim = (bucket, key, duration) => super.claim('', `${bucket}:${key}`, duration);
    remaining = (bucket, key) => super.remaining('', `${bucket}:${key}`);
    reset = (bucket, key) => super.reset('', `${bucket}:${key}`);
  }
  class SwapsInTwoSteps extends MemoryStore {
    async swap(key, expected, value) {
      return (await this.read(key)) === expected && super.swap(key, this.read(key), value);
    }
  }

  test.each([
    [FreesAnyClaim, 'a release after expiry never frees a newer claim'],
    [JoinsBucketAndKey, 'any text is a key or a bucket of its own'],
    [SwapsInTwoSteps, 'of many swaps made at once, exactly one wins'],
  ])('that is faulty: %p', async (Faulty, name) => {
    const check = storeChecks.find((candidate) => candidate.name === name);
    await expect(check.run(onManualClock((clock) => new Faulty({ clock })))).rejects.toThrow(/^Expected /);
  });
});
