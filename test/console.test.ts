import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { AnnotationParser, CommandManager } from 'commandry';
import { Calendar } from 'commandry/calendar';
import { attach, type ConsoleOptions } from 'commandry/console';
import { minecraftTypes } from 'commandry/minecraft';
import { ManualClock, RecordingLogger } from 'commandry/testing';
import { Bank } from '../examples/bank/bank';

async function runBank(lines: string[], options: ConsoleOptions) {
  const manager = new CommandManager({ types: minecraftTypes, clock: new ManualClock() });
  new AnnotationParser(manager).parse(Bank);
  const output = new PassThrough();
  const terminal = attach(manager, { input: Readable.from(lines.join('\n')), output, color: false, ...options });
  const { failures } = await terminal.closed;
  await manager.close();
  return { failures, shown: (await text(output.end())).split('\n').slice(0, -1) };
}

describe('the bank example on the console', () => {
  test('lets a stand-in pay another, and holds them to the cooldown and the permissions', async () => {
    const lines = ['pay alex 30 for the boat', 'bal', 'pay alex 1', 'freeze alex'];
    expect(await runBank(lines, { players: ['Alex'], actAs: 'Steve' })).toEqual({
      failures: 2,
      shown: [
        '[to Alex] You were paid 30 coins (for the boat).',
        'Paid 30 coins to Alex (for the boat).',
        'Your balance is 70 coins.',
        expect.stringContaining('5s'),
        expect.stringContaining('permission'),
      ],
    });
  });

  test('lets the console itself use what needs a permission', async () => {
    expect(await runBank(['freeze alex'], { players: ['Alex'] })).toEqual({
      failures: 0,
      shown: ["Alex's account is frozen."],
    });
  });
});

describe("a console has no world's time, and", () => {
  const days = (manager: CommandManager) => Calendar.of(manager).load(join(__dirname, '../examples/calendar/days.yml'));
  const dusk = (manager: CommandManager) => Calendar.of(manager).task({ at: 'dusk' }, () => undefined);
  const nothing = () => undefined;

  async function warnings(before, after, options: ConsoleOptions = {}) {
    const [logger, clock] = [new RecordingLogger(), new ManualClock()];
    const manager = new CommandManager({ logger, clock });
    before(manager);
    attach(manager, { input: new PassThrough(), output: new PassThrough(), ...options });
    after(manager);
    await clock.advance('1m');
    await Calendar.of(manager).close();
    await manager.close();
    return logger.entries.filter(({ level }) => level === 'warn').map(({ message }) => message);
  }

  test.each([
    ['a game calendar loaded before it', days, nothing],
    ['a game calendar loaded after it', nothing, days],
    ['a task at dusk added before it', dusk, nothing],
    ['a task at dusk added after it', nothing, dusk],
    ['both', days, dusk],
  ])('says so once for %s', async (_what, before, after) => {
    expect(await warnings(before, after)).toEqual([expect.stringMatching(/does not support time.*game calendars/)]);
  });

  test('says nothing when nobody asks for it, or beside a game', async () => {
    expect(await warnings(nothing, nothing)).toEqual([]);
    expect(await warnings(days, nothing, { beside: true })).toEqual([]);
  });
});
