import type { Engine } from '../engine';
import { DefinitionError } from '../errors/errors';
import { Refusal } from '../errors/refusal';
import { type Registration, registration } from '../lifecycle/registration';
import type { Player } from '../sources/player';
import type { Source } from '../sources/source';
import type { Platform } from './platform';

/** Relays a platform's events to the manager, and ends the runs of those who leave it. */
export function attachPlatform(engine: Engine, platform: Platform): Registration {
  if (engine.platforms.includes(platform))
    throw new DefinitionError(`This ${platform.name} platform is already attached.`);
  const { events } = engine;
  const cancelWhere = (isGone: (caller: Source) => boolean): void =>
    engine.active.cancelWhere(({ caller }) => isGone(caller), Refusal.cancelled({ quiet: true }));

  const relays = [
    platform.on('join', (event) => events.emit('join', { ...event, platform })),
    platform.on('chat', (event) => events.emit('chat', { ...event, platform })),
    platform.on('time', (event) => events.emit('time', { ...event, platform })),
    platform.on('leave', (event) => {
      cancelWhere(
        (caller) => isSamePerson(caller, event.player) && (caller.platform ?? platform).serverId === platform.serverId,
      );
      engine.confirmations.take(event.player);
      events.emit('leave', { ...event, platform });
    }),
  ];
  engine.platforms = [...engine.platforms, platform];
  events.emit('platformAttached', { platform });

  return registration(() => {
    for (const relay of relays) relay.dispose();
    engine.platforms = engine.platforms.filter((each) => each !== platform);
    cancelWhere((caller) => caller.platform === platform);
    events.emit('platformDetached', { platform });
  });
}

function isSamePerson(caller: Source, player: Player): boolean {
  return caller.id === player.id || (caller.verified === false && caller.name === player.name);
}
