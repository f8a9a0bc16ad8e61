import { writeFileSync } from 'node:fs';
import { CommandManager, Grants } from 'commandry';
import { Calendar } from 'commandry/calendar';
import { attach } from 'commandry/mineflayer';
import { ManualClock, RecordingLogger } from 'commandry/testing';
import { useFolder } from '../stores/places';
import { ProtocolServer } from '../support/protocol-server';
import { DAYS, EVENTS } from './files.fixture';

const path = useFolder();
let server: ProtocolServer;
afterEach(() => server.stop());

/** The file is loaded before there is any bot, as it is when a project starts. */
async function boot(version: string, content: string) {
  const clock = new ManualClock('2030-01-01T11:59:00Z');
  const manager = new CommandManager({ clock, logger: new RecordingLogger() });
  writeFileSync(path('config.yml'), content);
  Calendar.of(manager).load(path('config.yml'));
  server = await ProtocolServer.start({ version, operators: ['Bot'] });
  const connect = async () => {
    const client = server.connect('Bot');
    const grants = new Grants({ players: { Steve: { permissions: ['town.vip'] } } });
    attach(client.bot, manager, { botIsOperator: true, pace: { interval: 0 }, grants });
    await client.spawned();
    await server.sync();
    return client;
  };
  return { clock, manager, connect };
}

/** What the bot has typed since the last call, up to a line, without its questions. */
async function typedUpTo(last: string | RegExp) {
  const lines: string[] = [];
  while (!lines.at(-1)?.match(last)) lines.push((await server.received.next(({ from }) => from === 'Bot')).line);
  return lines.filter((line) => !/^\/(gamerule \S+|difficulty)$/.test(line));
}

test('an operator bot carries out an event with vanilla commands, and without a colour sign', async () => {
  const { clock, connect } = await boot('1.21.4', EVENTS);
  await connect();
  const steve = await server.join('Steve');
  await server.sync();
  await clock.advance('1m');
  expect((await typedUpTo(/^\/title Steve title/)).filter((line) => !/ Bot\b/.test(line))).toEqual([
    '/tell Steve Lunch for Steve',
    '/tell Steve Dessert by town.vip',
    expect.stringMatching(/^\/tellraw @a .*It is 12:00 on Tuesday/),
    expect.stringMatching(/^\/title Steve actionbar .*Again in 1d/),
    '/title Steve times 10 30 10',
    expect.stringMatching(/^\/title Steve subtitle .*Hi Steve/),
    expect.stringMatching(/^\/title Steve title .*Noon/),
  ]);
  expect(await steve.ask('!calendar next', 'Next')).toContain('Next: noon in 1d.');
  expect(server.kicks).toEqual([]);
});

test('an operator bot keeps a game calendar across a reconnect, and restores the server', async () => {
  const { manager, connect } = await boot('1.21.9', DAYS);
  const first = await connect();
  server.setTime(100);
  expect(await typedUpTo('quiet')).toEqual(['/say Enabled', '/gamerule pvp false', '/say Day of quiet']);
  server.setTime(24_000);
  expect(await typedUpTo('blood')).toEqual(['/difficulty hard', '/gamerule pvp true', '/say Day of blood']);

  await first.quit();
  await connect();
  server.setTime(24_500);
  await server.sync();
  server.setTime(48_000);
  expect(await typedUpTo('feasting')).toEqual(['/difficulty peaceful', '/gamerule pvp false', '/say Day of feasting']);

  await Calendar.of(manager).close();
  expect(await typedUpTo('Disabled')).toEqual(['/difficulty easy', '/gamerule pvp true', '/say Disabled']);
  expect(server.kicks).toEqual([]);
});
