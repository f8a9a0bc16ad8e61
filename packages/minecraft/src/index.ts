export { Player } from '@commandry/core';
export { type ChatComponent, toChatComponent } from './chat/component';
export { minecraftMessages } from './messages';
export { minecraftTypes } from './types/minecraft-types';
export { versionAtLeast } from './versions/version';
