import { type ArgumentType, Player } from '@commandry/core';
import { say } from '../messages';

export const player: ArgumentType<Player> = {
  valueClass: Player,
  expected: say('minecraft.expected.player'),
  parse(input) {
    const name = input.word();
    const online = input.source.platform?.players() ?? [];
    const folded = name.toLowerCase();
    return (
      online.find((each) => each.name === name) ??
      online.find((each) => each.name.toLowerCase() === folded || each.id === folded) ??
      input.reject(say('minecraft.no-player', { name }), { alternatives: online.map((each) => each.name) })
    );
  },
  suggest: ({ source }) => source.platform?.players().map((each) => each.name) ?? [],
};
