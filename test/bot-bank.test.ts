import { AnnotationParser, CommandManager } from 'commandry';
import { minecraftTypes } from 'commandry/minecraft';
import { attach, type MineflayerAttachment } from 'commandry/mineflayer';
import { ManualClock, RecordingLogger } from 'commandry/testing';
import { Bank } from '../examples/bank/bank';
import { WHISPER_FORMAT } from '../examples/demo/game-server';
import { SquidServer, VERSIONS } from './support/squid-server';
import type { TestPlayer } from './support/test-player';

const ANSWER = /^<Banker> /;
const OPTIONS = { operators: ['Alex'], pace: { interval: 0 } };
const FORMATS = [
  { chat: '<{name}> {message}', trusted: true },
  { whisper: WHISPER_FORMAT, trusted: true },
];

// The tests tell one story, each starting where the last one ended.
describe.each(VERSIONS)('the bank on a bot, with a real server and clients on %s,', (version) => {
  const clock = new ManualClock();
  const logger = new RecordingLogger();
  const manager = new CommandManager({ help: true, types: minecraftTypes, clock, logger });
  const events: string[] = [];
  let server: SquidServer;
  let banker: TestPlayer, steve: TestPlayer, alex: TestPlayer;
  let attachment: MineflayerAttachment;

  /** Both players wait for the answer, so that neither takes it for the next one. */
  async function ask(player: TestPlayer, line: string): Promise<string> {
    player.say(line);
    const [answer] = await Promise.all([steve.hears(ANSWER), alex.hears(ANSWER)]);
    return answer.replace(ANSWER, '');
  }

  async function connectBanker(): Promise<void> {
    banker = server.connect('Banker');
    attachment = attach(banker.bot, manager, { ...OPTIONS, formats: FORMATS });
    await banker.spawned();
  }

  beforeAll(async () => {
    new AnnotationParser(manager).parse(Bank);
    for (const name of ['join', 'leave'] as const)
      manager.on(name, ({ player }) => events.push(`${name} ${player.name}`));
    server = await SquidServer.start({ version, module: require.resolve('./support/whispers') });
    alex = await server.join('Alex');
    await connectBanker();
    steve = await server.join('Steve');
  });
  afterAll(async () => {
    await manager.close();
    await server.stop();
  });

  it('pays, and tells the payee in a whisper', async () => {
    expect(await ask(steve, '!pay Alex 5 for the fish')).toBe('Paid 5 coins to Alex (for the fish).');
    expect(alex.heard).toContain('Banker whispers to you: You were paid 5 coins (for the fish).');
    expect(await ask(steve, '!balance')).toBe('Your balance is 95 coins.');
    expect(await ask(alex, '!bal')).toBe('Your balance is 105 coins.');
  });

  it('points at a bad argument, even during the cooldown', async () => {
    expect(await ask(steve, '!pay Alex lots')).toMatch(/whole number.*»lots«/);
  });

  it('holds a second payment back until the cooldown is over', async () => {
    expect(await ask(steve, '!pay Alex 1')).toBe('Wait 5s before using this command again.');
    await clock.advance('5s');
    expect(await ask(steve, '!pay Alex 500')).toBe('You have only 95 coins.');
    expect(await ask(steve, '!pay Steve 1')).toBe('You cannot pay yourself.');
    expect(await ask(steve, '!pay Alex 1 -s')).toBe('Paid 1 coin to Alex (a gift).');
    expect(alex.heard.filter((line) => line.includes('You were paid'))).toHaveLength(1);
  });

  it('refuses a command without its permission', async () => {
    expect(await ask(steve, '!freeze Alex')).toBe('You do not have permission to use this command.');
    expect(await ask(alex, '!freeze Steve')).toBe("Steve's account is frozen.");
  });

  it('refuses a payment that fails a requirement', async () => {
    await clock.advance('5s');
    expect(await ask(steve, '!pay Alex 1')).toBe('Your account is frozen.');
  });

  it('answers a whisper with a whisper', async () => {
    expect(await steve.ask('/tell Banker !balance', 'balance is')).toBe(
      'Banker whispers to you: Your balance is 94 coins.',
    );
  });

  it('sees the world and its players, and broadcasts in chat', async () => {
    const { platform } = attachment;
    expect(
      platform
        .players()
        .map(({ name }) => name)
        .sort(),
    ).toEqual(['Alex', 'Banker', 'Steve']);
    expect(platform.worlds()).toMatchObject([{ name: 'world', time: expect.any(Number) }]);
    await platform.broadcast('The bank closes soon.');
    for (const player of [steve, alex]) expect(await player.hears(ANSWER)).toBe('<Banker> The bank closes soon.');
  });

  it('carries on with a new bot after a reconnect', async () => {
    await banker.quit();
    await steve.hears('Banker left');
    await connectBanker();
    expect(await ask(steve, '!balance')).toBe('Your balance is 94 coins.');
    expect(logger.entries.filter(({ level }) => level !== 'debug')).toEqual([]);
  });

  it("spends nobody's money when the format is not trusted", async () => {
    attachment.dispose();
    attach(banker.bot, manager, OPTIONS);
    expect(await ask(alex, '!pay Steve 5')).toContain('could not be verified');
  });

  it('has announced who came and went while it was there', async () => {
    const left = new Promise((resolve) => manager.on('leave', resolve));
    await alex.quit();
    await left;
    expect(events).toEqual(['join Steve', 'leave Alex']);
  });
});
