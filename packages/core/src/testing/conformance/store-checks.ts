import type { Claim, Store } from '../../world/stores/store';
import { type ConformanceCheck, ensure, ensureEqual } from './check';
import { collectionChecks } from './collection-checks';
import { AWKWARD_TEXTS, RIVALS, type StoreChecks, type StoreHarness } from './store-harness';

const MOMENT = 20;
const HOUR = 3_600_000;

async function take(store: Store, duration: number, key = 'steve', bucket = 'kit'): Promise<Claim> {
  const claim = await store.claim(bucket, key, duration);
  ensure(typeof claim !== 'number', `${JSON.stringify([bucket, key.slice(0, 40)])} to be free, but it was held`);
  return claim;
}

function ensureMostOf(left: Claim | number, duration: number): void {
  ensure(typeof left === 'number', 'a held key to be refused, but it was claimed again');
  const plausible = Number.isInteger(left) && left > duration / 2 && left <= duration;
  ensure(plausible, `most of ${duration} ms to be left, as a whole number, but found ${left}`);
}

const checks: StoreChecks = {
  async 'a held key is refused with the time left, which the refusal does not change'({ store }) {
    await take(store, HOUR);
    ensureMostOf(await store.claim('kit', 'steve', 100 * HOUR), HOUR);
    ensureMostOf(await store.claim('kit', 'steve', 1), HOUR);
    ensureMostOf(await store.remaining('kit', 'steve'), HOUR);
  },

  async 'asking about a free key gives 0 and does not take it'({ store }) {
    ensureEqual(await store.remaining('kit', 'steve'), 0, 'the time left on a free key');
    await take(store, HOUR);
  },

  async 'a claim counts down and expires'(harness) {
    const { store } = harness;
    await take(store, MOMENT);
    await take(store, HOUR, 'alex');
    await harness.elapse(2 * MOMENT);
    ensureMostOf(await store.remaining('kit', 'alex'), HOUR - MOMENT);
    ensureEqual(await store.remaining('kit', 'steve'), 0, 'the time left on an expired claim');
    await take(store, HOUR);
  },

  async 'a duration may be zero, a fraction, or the largest safe integer'({ store }) {
    await take(store, 0);
    await take(store, HOUR - 0.5);
    ensureMostOf(await store.remaining('kit', 'steve'), HOUR);
    await take(store, Number.MAX_SAFE_INTEGER, 'alex');
    const left = await store.claim('kit', 'alex', 1);
    ensure(typeof left === 'number' && left > Number.MAX_SAFE_INTEGER / 2, 'the longest claim to hold');
  },

  async 'releasing frees that key and no other'({ store }) {
    const claim = await take(store, HOUR);
    await take(store, HOUR, 'alex');
    await claim.release();
    await take(store, HOUR);
    ensureMostOf(await store.remaining('kit', 'alex'), HOUR);
  },

  async 'a release after expiry never frees a newer claim'(harness) {
    const late = await take(harness.store, MOMENT);
    await harness.elapse(2 * MOMENT);
    await take(harness.store, HOUR);
    await late.release();
    ensureMostOf(await harness.store.remaining('kit', 'steve'), HOUR);
  },

  async 'a second release never frees a newer claim'({ store }) {
    const first = await take(store, HOUR);
    await first.release();
    await take(store, HOUR);
    await first.release();
    ensureMostOf(await store.remaining('kit', 'steve'), HOUR);
  },

  async 'a reset frees the key, and its old holder cannot free the next claim'({ store }) {
    await store.reset('kit', 'steve');
    const first = await take(store, HOUR);
    await take(store, HOUR, 'steve', 'home');
    await store.reset('kit', 'steve');
    await take(store, HOUR);
    await first.release();
    ensureMostOf(await store.remaining('kit', 'steve'), HOUR);
    ensureMostOf(await store.remaining('home', 'steve'), HOUR);
  },

  async 'of many claims made at once, exactly one wins'({ store }) {
    const answers = await Promise.all(RIVALS.map(async () => store.claim('kit', 'steve', HOUR)));
    ensureEqual(answers.filter((answer) => typeof answer !== 'number').length, 1, 'the number of winners');
  },

  async 'any text is a key or a bucket of its own'({ store }) {
    const pairs = [
      ...AWKWARD_TEXTS.flatMap((text) => [[text, 'kit'] as const, ['steve', text] as const]),
      ...['', ':', '/', ' ', '\0', '","'].flatMap((mark) => [[`y${mark}z`, 'x'] as const, ['z', `x${mark}y`] as const]),
    ];
    for (const [key, bucket] of pairs) await take(store, HOUR, key, bucket);
    for (const [key, bucket] of pairs) ensureMostOf(await store.remaining(bucket, key), HOUR);
  },

  async 'a swap writes only over the expected value'({ store }) {
    const steps = [
      ['one', 'two', false, undefined],
      [undefined, undefined, true, undefined],
      ['', 'one', false, undefined],
      [undefined, '', true, ''],
      [undefined, 'two', false, ''],
      ['', 'one', true, 'one'],
      ['ONE', 'two', false, 'one'],
      ['one', 'one', true, 'one'],
      ['two', undefined, false, 'one'],
      [undefined, undefined, false, 'one'],
      ['one', undefined, true, undefined],
    ] as const;
    for (const [expected, value, written, after] of steps) {
      const step = `swapping "${String(expected)}" for "${String(value)}"`;
      ensureEqual(await store.swap('day', expected, value), written, `the result of ${step}`);
      ensureEqual(await store.read('day'), after, `the value after ${step}`);
    }
  },

  async 'of many swaps made at once, exactly one wins'({ store }) {
    const written = await Promise.all(RIVALS.map(async (value) => store.swap('day', undefined, value)));
    ensureEqual(
      RIVALS.filter((_, index) => written[index]),
      [await store.read('day')],
      'the winners',
    );
  },

  async 'any text is kept exactly, as a value and as its key'({ store }) {
    for (const text of AWKWARD_TEXTS) await store.swap(text, undefined, text);
    for (const text of AWKWARD_TEXTS) {
      ensureEqual(await store.read(text), text, 'the value read back');
      ensureEqual(await store.swap(text, text, undefined), true, 'the result of swapping it out');
    }
  },

  async 'values outlast claims and never collide with them'(harness) {
    const { store } = harness;
    const keys = ['kit', 'steve', 'kit:steve', '["kit","steve"]'];
    for (const key of keys) await store.swap(key, undefined, 'kept');
    await take(store, MOMENT);
    await harness.elapse(2 * MOMENT);
    await store.reset('kit', 'steve');
    for (const key of keys) ensureEqual(await store.read(key), 'kept', `the value of ${key}`);
  },

  async 'closing twice is harmless'({ store }) {
    await take(store, HOUR);
    await store.close();
    await store.close();
  },
};

/** What every `Store` promises. A check of an optional method passes on a store that lacks it. */
export const storeChecks: readonly ConformanceCheck<StoreHarness>[] = Object.entries({
  ...checks,
  ...collectionChecks,
}).map(([name, run]) => ({ name, run }));
