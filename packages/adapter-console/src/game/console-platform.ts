import type { Platform, Player } from '@commandry/core';

/** A stand-in for a game, whose players come, go and chat when told to. What they would see is printed. */
export interface ConsolePlatform extends Platform {
  /** Brings a player online, unless they are already. */
  join(name: string): Player;
  leave(name: string): void;
  /** Has an online player say something in public. */
  chat(name: string, message: string): void;
}
