import { fold, splitWords } from '../../foundation/text/words';
import type { Source } from '../../world/sources/source';
import type { Store } from '../../world/stores/store';
import type { Command } from '../actions/action';
import { GLOBAL_KEY, groupBucket, sharedBucket } from './cooldown';

/**
 * Looks at cooldowns from outside a command. `name` is a cooldown group, or the literals of a command, as in
 * `bank pay`, or of a group whose cooldown is shared.
 * `holder` is the source, or the key that the cooldown's `per` function gives; a global cooldown needs none.
 */
export interface Cooldowns {
  /** The milliseconds left, or 0. For overloads, the longest. */
  remaining(name: string, holder?: Source | string): Promise<number>;
  /** Ends the cooldown, so that the command can be used at once. */
  reset(name: string, holder?: Source | string): Promise<void>;
}

export class CooldownQueries implements Cooldowns {
  constructor(
    private readonly store: Store,
    private readonly commands: Iterable<Command>,
  ) {}

  async remaining(name: string, holder?: Source | string): Promise<number> {
    const times = this.locate(name, holder).map(async (place) => this.store.remaining(...place));
    return Math.max(...(await Promise.all(times)));
  }

  async reset(name: string, holder?: Source | string): Promise<void> {
    await Promise.all(this.locate(name, holder).map(async (place) => this.store.reset(...place)));
  }

  private locate(name: string, holder: Source | string | undefined): (readonly [bucket: string, key: string])[] {
    const words = splitWords(name).map(fold);
    const buckets = [groupBucket(name), sharedBucket(words.join(' '))];
    const places = [...this.commands].flatMap(({ action: { cooldown }, pattern: { literals } }) => {
      const isNamed =
        literals.length === words.length && literals.every((literal, index) => literal.accepts(words[index] ?? ''));
      if (!cooldown || !(isNamed || buckets.includes(cooldown.bucket))) return [];
      if (cooldown.per === 'global') return [[cooldown.bucket, GLOBAL_KEY] as const];
      if (typeof holder === 'string') return [[cooldown.bucket, holder] as const];
      if (holder && cooldown.per === 'source') return [[cooldown.bucket, holder.id] as const];
      throw new TypeError(
        `The cooldown of "${name}" needs ${cooldown.per === 'source' ? 'a source' : 'the key that its "per" function gives'}.`,
      );
    });
    if (places.length === 0)
      throw new RangeError(`"${name}" is neither a cooldown group nor a command with a cooldown.`);
    return places;
  }
}
