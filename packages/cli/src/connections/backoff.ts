const FIRST_PAUSE = 2000;
const LONGEST_PAUSE = 5 * 60_000;
const STABLE_STAY = 60_000;

/** The pauses between attempts to connect. They double, and start over only after a stay that lasted. */
export class Backoff {
  private next = FIRST_PAUSE;

  /** `stayed` is how long the last attempt was in the game, in milliseconds. */
  pauseAfter(stayed: number): number {
    const pause = stayed >= STABLE_STAY ? FIRST_PAUSE : this.next;
    this.next = Math.min(pause * 2, LONGEST_PAUSE);
    return pause;
  }
}
