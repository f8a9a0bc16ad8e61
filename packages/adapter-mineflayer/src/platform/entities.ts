import type { Entity, Location } from '@commandry/core';
import type { Bot } from 'mineflayer';
import type { Link } from '../connection/link';
import { worldName } from './bot-world';

type BotEntity = Bot['entity'];

const DEGREES = 180 / Math.PI;

// mineflayer counts radians anticlockwise from north and upwards. The game counts degrees clockwise from south and downwards.
export function locationOf(link: Link, { position, yaw, pitch }: BotEntity): Location {
  const { x, y, z } = position;
  const turned = (((-yaw * DEGREES) % 360) + 360) % 360;
  return { world: worldName(link), x, y, z, yaw: turned - 180, pitch: 0 - pitch * DEGREES };
}

/** Every online player, near or not, and the other entities that are near the bot. */
export function entitiesOf(link: Link): Entity[] {
  const players = link.platform.players().map(({ id, name, location }) => ({ id, type: 'player', name, location }));
  const others = Object.values(link.bot.entities).flatMap((entity) => {
    const { uuid: id, name: type } = entity;
    if (id === undefined || type === undefined || entity.type === 'player') return [];
    return { id, type, name: entity.displayName ?? type, location: locationOf(link, entity) };
  });
  return [...players, ...others];
}
