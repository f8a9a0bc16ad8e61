import type { Emitter } from '../foundation/async/emitter';
import { type Registration, registration } from '../foundation/async/registration';
import { DefinitionError } from '../foundation/errors/errors';
import { type HistoryServices, keepPlayerHistory } from '../world/platforms/player-history';
import type { Platform } from '../world/sources/platform';
import type { Player } from '../world/sources/player';
import type { Source } from '../world/sources/source';
import type { ManagerEvents } from './actions/events';
import { QUIETLY_CANCELLED } from './failures/failure';
import type { Confirmations } from './guards/confirmations';
import type { ActiveLines } from './runs/active-lines';

/** The platforms that are attached to a manager. */
export class Platforms {
  all: readonly Platform[] = [];
  private readonly histories = new Set<Registration>();

  constructor(
    private readonly events: Emitter<ManagerEvents>,
    private readonly active: ActiveLines,
    private readonly confirmations: Confirmations,
    private readonly history: HistoryServices,
  ) {}

  /** The first that has a game, or else the first. */
  get main(): Platform | undefined {
    return this.all.find(({ version }) => version !== undefined) ?? this.all[0];
  }

  /** Relays a platform's events to the manager, and ends the runs of those who leave it. */
  attach(platform: Platform): Registration {
    if (this.all.includes(platform)) throw new DefinitionError(`This ${platform.name} platform is already attached.`);
    const { events } = this;
    const cancelWhere = (isGone: (caller: Source) => boolean): void =>
      this.active.cancelWhere(({ caller }) => isGone(caller), QUIETLY_CANCELLED);

    const history = keepPlayerHistory(platform, this.history);
    this.histories.add(history);
    const relays = [
      history,
      platform.on('join', (event) => events.emit('join', { ...event, platform })),
      platform.on('chat', (event) => events.emit('chat', { ...event, platform })),
      platform.on('time', (event) => events.emit('time', { ...event, platform })),
      platform.on('leave', (event) => {
        const isHere = (caller: Source): boolean => (caller.platform ?? platform).serverId === platform.serverId;
        cancelWhere((caller) => isSamePerson(caller, event.player) && isHere(caller));
        this.confirmations.forget(event.player);
        events.emit('leave', { ...event, platform });
      }),
    ];
    this.all = [...this.all, platform];
    events.emit('platformAttached', { platform });

    return registration(() => {
      for (const relay of relays) relay.dispose();
      this.histories.delete(history);
      this.all = this.all.filter((each) => each !== platform);
      cancelWhere((caller) => caller.platform === platform);
      events.emit('platformDetached', { platform });
    });
  }

  /** Starts the last save of each platform's known players. */
  closeHistories(): void {
    for (const history of this.histories) history.dispose();
  }
}

function isSamePerson(caller: Source, player: Player): boolean {
  return caller.id === player.id || (caller.verified === false && caller.name === player.name);
}
