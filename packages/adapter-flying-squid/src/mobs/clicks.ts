import type { SquidPlatform } from '../platform/squid-platform';
import type { SquidPlayer } from '../players/squid-player';
import type { RawEntity } from '../server/internals';

const USE = 0;
const USE_AT = 2;
const OFF_HAND = 1;
// The game allows six blocks from the eyes to the body, and this is measured between feet.
const REACH = 8;

export interface UseEntity {
  readonly target: number;
  readonly mouse: number;
  readonly hand?: number;
}

/** Turns one player's packets into right clicks on the mobs of a platform. */
export function clickReader(player: SquidPlayer, platform: SquidPlatform): (packet: UseEntity) => void {
  let usedAt: number | undefined;
  return ({ target, mouse, hand }) => {
    if (hand === OFF_HAND) return;
    // For one click the game's client sends "use at" and mostly "use" too, while a bot sends either.
    const clicked = mouse === USE_AT || (mouse === USE && usedAt !== target);
    usedAt = mouse === USE_AT ? target : undefined;
    const entity = platform.server.entities[target];
    if (clicked && entity && withinReach(player.raw, entity)) platform.clickHandlers.get(entity)?.(player);
  };
}

function withinReach(player: RawEntity, entity: RawEntity): boolean {
  return player.world === entity.world && player.position.distanceTo(entity.position) <= REACH;
}
