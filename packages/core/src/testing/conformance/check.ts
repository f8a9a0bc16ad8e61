import type { MaybePromise } from '../../foundation/async/maybe-promise';
import { systemClock } from '../../foundation/time/clock';

/** One promise of an interface, for any test framework: `test(check.name, () => check.run(harness))`. */
export interface ConformanceCheck<Harness> {
  /** The promise in words, for the title of a test. */
  readonly name: string;
  /** Rejects with an error that says what was expected and what was found. */
  run(harness: Harness): Promise<void>;
}

// Real time, because the other end may be a server in another process.
const PATIENCE = 20_000;
const POLL_INTERVAL = 10;

function show(value: unknown): string {
  if (value === undefined || typeof value === 'number') return String(value);
  return Array.isArray(value) ? `[${value.map(show).join(', ')}]` : JSON.stringify(value);
}

export function ensure(condition: boolean, expectation: string): asserts condition {
  if (!condition) throw new Error(`Expected ${expectation}.`);
}

/** Compares plain values and lists of them. */
export function ensureEqual<T>(found: T, expected: T, subject: string): void {
  ensure(show(found) === show(expected), `${subject} to be ${show(expected)}, but found ${show(found)}`);
}

export function idsOf(all: readonly { readonly id: string }[]): string[] {
  return all.map(({ id }) => id);
}

export async function eventually(
  holds: () => MaybePromise<boolean>,
  expectation: string | (() => string),
): Promise<void> {
  const deadline = systemClock.monotonic() + PATIENCE;
  while (!(await holds())) {
    ensure(systemClock.monotonic() < deadline, typeof expectation === 'string' ? expectation : expectation());
    await new Promise<void>((resolve) => systemClock.schedule(POLL_INTERVAL, resolve));
  }
}
