import type { SquidServer } from '../support/squid-server';
import type { TestPlayer } from '../support/test-player';
import { settled, startHost } from './client.fixture';

function usePlayers(version: string) {
  const game = {} as { server: SquidServer; steve: TestPlayer; alex: TestPlayer };
  beforeAll(async () => {
    game.server = await startHost(version);
    game.steve = await game.server.join('Steve');
    game.alex = await game.server.join('Alex');
  });
  afterAll(() => game.server.stop());

  /** Fails unless both players are still answered, and gives what was logged. */
  async function logAfter(sender: TestPlayer): Promise<string[]> {
    for (const player of [sender, game.steve, game.alex]) await settled(player);
    return game.server.call('log');
  }
  return { game, logAfter };
}

const leftOut = (packet: string) => [expect.stringContaining(`"${packet}" that cannot be written`)];

describe('on 1.16.5 nobody loses the connection', () => {
  const { game, logAfter } = usePlayers('1.16.5');

  test('when any player gives an effect that fits no packet, which is logged once', async () => {
    game.alex.say('/effect Steve speed 600 999');
    game.alex.say('/effect Alex speed 600 999');
    expect(await logAfter(game.alex)).toEqual(leftOut('entity_effect'));
  });

  test('on a hit from afar', async () => {
    await game.server.call('hitFrom', 'Steve', 'Alex', 20);
    expect(await logAfter(game.steve)).toEqual(leftOut('entity_velocity'));
  });
});

describe('on 1.21.4', () => {
  const { game, logAfter } = usePlayers('1.21.4');

  test('nobody loses the connection on a line that is too long for a packet', async () => {
    game.alex.bot._client.chat(`/me ${'€'.repeat(30_000)}`);
    expect(await logAfter(game.alex)).toEqual(leftOut('system_chat'));
  });

  test('nobody loses the connection on a teleport', async () => {
    game.steve.say('/tp ~12 ~1 ~1');
    expect(await logAfter(game.steve)).toEqual(leftOut('entity_teleport'));
  });
});
