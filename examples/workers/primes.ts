import { Command, type CommandContext, Context, type Source } from 'commandry';
import type { Piscina } from 'piscina';

/** Heavy work on a pool of threads, under the run's signal. */
export class Primes {
  constructor(private readonly pool: Piscina<number, number>) {}

  // A timeout, a second `primes`, Ctrl-C or leaving the game aborts the signal, and the pool then ends that thread.
  @Command('primes <limit:int(1..)>', { timeout: '1m', concurrency: 'replace' })
  async count(_source: Source, limit: number, @Context() { signal }: CommandContext): Promise<string> {
    return `Primes up to ${limit}: ${await this.pool.run(limit, { signal })}`;
  }

  @Command('ping')
  ping(): string {
    return 'pong';
  }
}
