import { Backoff } from './backoff';

test('pauses double up to five minutes, even when each attempt gets in for a moment', () => {
  const backoff = new Backoff();
  const seconds = Array.from({ length: 10 }, () => backoff.pauseAfter(3000) / 1000);
  expect(seconds).toEqual([2, 4, 8, 16, 32, 64, 128, 256, 300, 300]);
});

test('a stay of a minute starts them over', () => {
  const backoff = new Backoff();
  expect([0, 0, 60_000, 0].map((stayed) => backoff.pauseAfter(stayed))).toEqual([2000, 4000, 2000, 4000]);
});
