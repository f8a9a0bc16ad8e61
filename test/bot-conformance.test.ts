import { CommandManager } from 'commandry';
import { attach } from 'commandry/mineflayer';
import { platformChecks, type PlatformHarness, RecordingLogger } from 'commandry/testing';
import { ProtocolServer } from './support/protocol-server';
import { VERSIONS } from './support/squid-server';

describe.each(VERSIONS)('an operator bot on %s conforms:', (version) => {
  let server: ProtocolServer;
  let harness: PlatformHarness;

  beforeAll(async () => {
    server = await ProtocolServer.start({ version, operators: ['Bot'] });
    const logger = new RecordingLogger();
    const manager = new CommandManager({ logger });
    const client = server.connect('Bot');
    const { platform, dispose } = attach(client.bot, manager, { pace: { interval: 0 } });
    await client.spawned();
    server.setTime(1000);
    const join = async (name: string) => {
      const player = await server.join(name);
      const before = server.lines.length;
      // This server does not run commands, so those addressed to the player stand for what they would show.
      const addressed = new RegExp(`^/(say|tellraw @a|title ${name}) `);
      return {
        command: (line: string) => player.say(`!${line}`),
        chat: (message: string) => player.say(message),
        seen: () => [
          ...player.heard.filter((line) => !line.startsWith(`<${name}>`)),
          ...server.lines.slice(before).filter((line) => addressed.test(line)),
        ],
        leave: () => player.quit(),
      };
    };
    harness = { manager, platform, logger, join, detach: dispose };
  });
  afterAll(() => server.stop());

  it.each(platformChecks.map((check) => [check.name, check] as const))('%s', async (_name, check) => {
    await expect(check.run(harness)).resolves.toBeUndefined();
  });
});
