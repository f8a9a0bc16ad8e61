import type { Source, World } from '@commandry/core';
import { ANY_WORD, CLIENT_STEPS, type ClientParser, type NativeType, readBy } from '../brigadier/parsers';
import { bareName } from '../data/game-data';
import { say } from '../messages';
import { versionAtLeast } from '../versions/version';

const DIMENSIONS = new Map([
  ['overworld', 'world'],
  ['the_nether', 'world_nether'],
  ['the_end', 'world_the_end'],
]);

/** The world of this name in any letter case, or of this dimension. */
export function findWorld(source: Source, word: string): World | undefined {
  const worlds = source.platform?.worlds() ?? [];
  const named = (wanted: string | undefined): World | undefined =>
    worlds.find(({ name }) => name.toLowerCase() === wanted);
  return worlds.find(({ name }) => name === word) ?? named(word.toLowerCase()) ?? named(DIMENSIONS.get(bareName(word)));
}

export function worldNames(source: Source): string[] {
  return source.platform?.worlds().map(({ name }) => name) ?? [];
}

// Before 1.16 the client's parser takes only its own three names.
export function worldParser(version: string): ClientParser {
  return versionAtLeast(version, '1.16') ? { parser: 'minecraft:dimension' } : ANY_WORD;
}

export const world: NativeType<World> = {
  expected: say('minecraft.expected.world'),
  [CLIENT_STEPS]: readBy(worldParser),
  parse: (input) =>
    findWorld(input.source, input.word()) ?? input.reject(undefined, { alternatives: worldNames(input.source) }),
  suggest: ({ source }) => worldNames(source),
};
