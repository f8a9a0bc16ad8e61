import { Emitter } from '../lifecycle/emitter';
import type { Registration } from '../lifecycle/registration';
import type { Player } from '../sources/player';
import type { Logger } from '../text/logger';
import type { Text } from '../text/styled-text';
import type { Entity, KnownPlayer, Platform, PlatformEvents, PlatformFeature, Title, World } from './platform';

const MAX_KNOWN_PLAYERS = 100_000;

/** The platform cannot do this. It has already said so in the log, once. */
export class UnsupportedError extends Error {
  override readonly name = 'UnsupportedError';

  constructor(
    readonly feature: PlatformFeature,
    message: string,
  ) {
    super(message);
  }
}

/** A start for adapters: events, the players seen so far, and saying once what cannot be done. */
export abstract class BasePlatform implements Platform {
  abstract readonly name: string;
  abstract readonly serverId: string;
  abstract readonly version: string | undefined;
  private readonly emitter: Emitter<PlatformEvents>;
  private readonly reported = new Set<PlatformFeature>();

  /** `seen` holds the known players by id. Hand in the same map after a reconnect to keep them. */
  constructor(
    protected readonly logger: Logger,
    protected seen = new Map<string, KnownPlayer>(),
  ) {
    this.emitter = new Emitter(logger);
  }

  abstract supports(feature: PlatformFeature): boolean;
  abstract players(): readonly Player[];
  abstract entities(): readonly Entity[];
  abstract worlds(): readonly World[];
  abstract broadcast(text: Text): Promise<void>;
  abstract showTitle(player: Player, title: Title): Promise<void>;
  abstract showActionBar(player: Player, text: Text): Promise<void>;
  abstract runCommand(command: Text): Promise<void>;

  knownPlayers(): Promise<readonly KnownPlayer[]> {
    for (const player of this.players()) this.remember(player);
    return Promise.resolve([...this.seen.values()]);
  }

  on<Name extends keyof PlatformEvents>(event: Name, listener: (event: PlatformEvents[Name]) => unknown): Registration {
    return this.emitter.on(event, listener);
  }

  /** For the adapter, to announce what happened in the game. */
  emit<Name extends keyof PlatformEvents>(name: Name, event: PlatformEvents[Name]): void {
    if ('player' in event) this.remember(event.player);
    this.emitter.emit(name, event);
  }

  /** For the adapter: the error to reject with. The first for each feature is also logged. */
  unsupported(feature: PlatformFeature, reason: string): UnsupportedError {
    const error = new UnsupportedError(feature, `${this.name} does not support ${feature}: ${reason}`);
    if (!this.reported.has(feature)) this.logger.warn(error.message);
    this.reported.add(feature);
    return error;
  }

  private remember({ id, name }: KnownPlayer): void {
    this.seen.delete(id);
    this.seen.set(id, { id, name });
    for (const longestUnseen of this.seen.keys()) {
      if (this.seen.size <= MAX_KNOWN_PLAYERS) break;
      this.seen.delete(longestUnseen);
    }
  }
}
