import { createRequire } from 'node:module';
import { DefinitionError } from '@commandry/core';
import { versionAtLeast } from '@commandry/minecraft';

const OLDEST_MINEFLAYER = '4.39';

function installedVersion(): string | undefined {
  try {
    return (createRequire(__filename)('mineflayer/package.json') as { version: string }).version;
  } catch {
    // In a bundle there is no package to look at.
    return undefined;
  }
}

/** Throws unless this is a bot of a mineflayer whose player list and chat packets can be relied on. */
export function checkBot(bot: unknown): void {
  if (typeof bot !== 'object' || bot === null || !('_client' in bot) || !('loadPlugin' in bot)) {
    throw new DefinitionError(
      "attach takes the result of mineflayer's createBot first: attach(bot, manager, options).",
    );
  }
  const version = installedVersion();
  if (version === undefined || versionAtLeast(version, OLDEST_MINEFLAYER)) return;
  throw new DefinitionError(
    `mineflayer ${version} is too old: Commandry needs ${OLDEST_MINEFLAYER} or later. ` +
      `On Node 20, npm picks an old one unless asked by number: npm install mineflayer@${OLDEST_MINEFLAYER}`,
  );
}
