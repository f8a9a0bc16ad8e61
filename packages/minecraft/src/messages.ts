import { defineMessages } from '@commandry/core';

export const say = defineMessages({
  'minecraft.expected.player': 'an online player',
  'minecraft.no-player': 'No player named "{name}" is online.',
});

/** The English wording of the Minecraft types by key, for the manager's `messages` option. */
export const minecraftMessages = say.templates;
