import { createRequire } from 'node:module';
import type { Bot } from 'mineflayer';

interface Chat {
  new (component: unknown): { toString(): string };
  fromNotch(component: unknown): { toString(): string };
}

/** Why a bot was kicked, in words. A server sends JSON or NBT, by its version and the moment. */
export function kickReason(reason: unknown, bot: Bot, mineflayer: string): string {
  try {
    const ChatMessage = (createRequire(mineflayer)('prismarine-chat') as (registry: unknown) => Chat)(bot.registry);
    const message = typeof reason === 'string' ? new ChatMessage(JSON.parse(reason)) : ChatMessage.fromNotch(reason);
    return message.toString().trim() || 'no reason given';
  } catch {
    return typeof reason === 'string' ? reason : JSON.stringify(reason);
  }
}
