/** Runs on a worker thread. It never pauses, so on the main thread it would hold up all chat. */
export default function countPrimes(limit: number): number {
  let count = limit >= 2 ? 1 : 0;
  for (let candidate = 3; candidate <= limit; candidate += 2) {
    let divisor = 3;
    while (divisor * divisor <= candidate && candidate % divisor !== 0) divisor += 2;
    if (divisor * divisor > candidate) count++;
  }
  return count;
}
