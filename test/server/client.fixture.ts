import { join } from 'node:path';
import type { BrigadierTree } from 'commandry/minecraft';
import { SquidServer, type SquidOptions } from '../support/squid-server';
import type { TestPlayer } from '../support/test-player';

export function startHost(version: string, more: Partial<SquidOptions> = {}): Promise<SquidServer> {
  return SquidServer.start({ version, module: join(__dirname, 'host.fixture.ts'), bare: true, ...more });
}

export function rootNames({ nodes, rootIndex }: BrigadierTree): string[] {
  return nodes[rootIndex].children.map((index) => nodes[index].extraNodeData.name);
}

let lastTransaction = 0;

/** Asks for completions as the game's client does. */
export async function complete(player: TestPlayer, text: string) {
  const transactionId = ++lastTransaction;
  const answers = player.packets<{ transactionId: number; start: number; length: number; matches }>('tab_complete');
  player.bot._client.write('tab_complete', { transactionId, text });
  const { start, length, matches } = await answers.next((answer) => answer.transactionId === transactionId);
  return { start, length, matches: matches.map(({ match }) => match), tooltips: JSON.stringify(matches) };
}

/** The next line with this text, with its colours as § codes. */
export function colored(player: TestPlayer, text: string): Promise<string> {
  return new Promise((resolve) => {
    player.bot.on('message', (message) => String(message).includes(text) && resolve(message.toMotd()));
  });
}

/** Resolves once the server has dealt with all that the player has sent, and the player with its answers. */
export async function settled(player: TestPlayer): Promise<void> {
  const mark = `mark-${++lastTransaction}`;
  player.say(`/echo ${mark}`);
  await player.hears(mark);
}
