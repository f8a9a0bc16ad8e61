import type { EntityKind, RawEntity, RawServer } from '../server/internals';

/** Before 1.11 the game's names were those of classes: `VillagerGolem` gives `villager_golem`. */
export function plainName(name: string): string {
  return name.replace(/(?<=[a-z])(?=[A-Z])|\s+/g, '_').toLowerCase();
}

/** Before 1.14 mobs and objects were numbered apart, so one number may have two kinds. */
export function kindOf({ registry }: RawServer, { entityType, type }: RawEntity): EntityKind | undefined {
  const kinds = registry.entitiesArray.filter(({ id }) => id === entityType);
  return kinds.find((kind) => kind.type === type) ?? kinds[0];
}
