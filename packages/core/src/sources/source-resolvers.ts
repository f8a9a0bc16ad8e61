import { checkKeys } from '../definition/checks';
import { CommandError, DefinitionError } from '../errors/errors';
import { Refusal } from '../errors/refusal';
import { type Registration, registration } from '../lifecycle/registration';
import { say } from '../messages/catalogue';
import type { Wording } from '../messages/message';
import { isPromise, type MaybePromise } from '../running/maybe-promise';
import type { Logger } from '../text/logger';
import { Player } from './player';
import type { Source } from './source';
import type { SourceKey } from './source-key';

/** Whom a source resolver is for. */
export interface SourceResolverOptions {
  /** Synchronous and cheap. Commands that need this resolver do not exist for a source that fails it. */
  readonly test?: ((source: Source) => boolean) | undefined;
  /** Said when `test` fails or the resolver returns nothing. */
  readonly message?: Wording | undefined;
  /** Also serves sources whose name is only a claim. */
  readonly allowUnverified?: boolean | undefined;
}

/** Turns sources into what handlers want as their first parameter, such as an account. */
export interface SourceResolvers {
  /** `resolve` runs at most once for a source and a line. It refuses by returning nothing or throwing a `CommandError`. */
  register<T>(
    key: SourceKey<T>,
    resolve: (source: Source) => MaybePromise<T | null | undefined>,
    options?: SourceResolverOptions,
  ): Registration;
  /** `Player` is always there, for commands that only players may use. */
  has(key: SourceKey): boolean;
  /** How many have been registered. */
  readonly size: number;
}

interface Resolver extends SourceResolverOptions {
  readonly resolve: (source: Source) => unknown;
}

const PLAYERS_ONLY: Resolver = {
  resolve: (source) => source,
  test: (source) => source.kind === 'player',
  message: say('error.wrong-source.players-only'),
};

/** The place of one key's resolver, which may come and go while commands keep the slot. */
export class SourceSlot {
  resolver: Resolver | undefined;

  constructor(
    readonly key: SourceKey,
    readonly id: number,
    private readonly logger: Logger,
  ) {
    this.reset();
  }

  reset(): void {
    this.resolver = this.key === Player ? PLAYERS_ONLY : undefined;
  }

  admits(source: Source): boolean {
    const { resolver } = this;
    if (!resolver || (source.verified === false && !resolver.allowUnverified)) return false;
    try {
      return !resolver.test || (resolver.test(source) as unknown) === true;
    } catch (cause) {
      this.logger.error(`The test of the ${this.key.name} resolver failed, so the source was refused.`, cause);
      return false;
    }
  }

  refusalFor(source: Source): Refusal {
    const isUnverified = source.verified === false && !this.resolver?.allowUnverified;
    const wording = isUnverified ? say('error.wrong-source.unverified') : this.resolver?.message;
    return new Refusal('wrong-source', wording ?? say('error.wrong-source'));
  }

  /** The resolved source, or a `Refusal`. */
  resolve(source: Source): MaybePromise<unknown> {
    try {
      const value = this.admits(source) ? this.resolver?.resolve(source) : undefined;
      if (!isPromise(value)) return value ?? this.refusalFor(source);
      return Promise.resolve(value).then((late) => late ?? this.refusalFor(source), refusalFromThrown);
    } catch (thrown) {
      return refusalFromThrown(thrown);
    }
  }
}

function refusalFromThrown(thrown: unknown): Refusal {
  return thrown instanceof CommandError ? new Refusal('wrong-source', thrown.wording) : Refusal.fromThrown(thrown);
}

export class Resolvers implements SourceResolvers {
  size = 0;
  /** Weak, so that an unloaded plugin's classes can go. */
  private readonly slots = new WeakMap<SourceKey, SourceSlot>();
  private slotsMade = 0;

  constructor(private readonly logger: Logger) {}

  register<T>(
    key: SourceKey<T>,
    resolve: (source: Source) => unknown,
    options: SourceResolverOptions = {},
  ): Registration {
    checkKeys(options, ['test', 'message', 'allowUnverified'], 'source resolver');
    const slot = this.slotOf(key);
    if (typeof resolve !== 'function')
      throw new DefinitionError(`The resolver for ${key.name} must be a function of the source.`);
    if (slot.resolver && slot.resolver !== PLAYERS_ONLY)
      throw new DefinitionError(`${key.name} already has a source resolver. Dispose of that one first.`);
    slot.resolver = { ...options, resolve };
    this.size++;
    return registration(() => {
      slot.reset();
      this.size--;
    });
  }

  has(key: SourceKey): boolean {
    return key === Player || this.slots.get(key)?.resolver !== undefined;
  }

  require(key: SourceKey): SourceSlot {
    const slot = this.slotOf(key);
    if (slot.resolver) return slot;
    throw new DefinitionError(
      `${key.name} has no source resolver. Call manager.sources.register(${key.name}, ...) first.`,
    );
  }

  private slotOf(key: SourceKey): SourceSlot {
    if (Object(key) !== key) throw new DefinitionError('A source is named by a class or a SourceToken.');
    const slot = this.slots.get(key) ?? new SourceSlot(key, this.slotsMade++, this.logger);
    this.slots.set(key, slot);
    return slot;
  }
}
