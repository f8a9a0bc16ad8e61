import type { Player } from '@commandry/core';
import { player } from './player';

declare module '@commandry/core' {
  interface ArgumentTypes {
    player: Player;
  }
}

/** The Minecraft argument types by name: `new CommandManager({ types: minecraftTypes })`. */
export const minecraftTypes = { player };
