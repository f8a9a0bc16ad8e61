import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { useFolder } from '../stores/places';
import { SquidServer } from '../support/squid-server';
import { DAYS, EVENTS } from './files.fixture';

const path = useFolder();
const servers: SquidServer[] = [];
afterEach(() => Promise.all(servers.splice(0).map((server) => server.stop())));

async function boot(version: string) {
  const server = await SquidServer.start({
    version,
    module: join(__dirname, 'host.fixture.ts'),
    options: { database: path() },
  });
  servers.push(server);
  return server;
}

async function load(server: SquidServer, content: string) {
  writeFileSync(path('config.yml'), content);
  expect(await server.call('load', path('config.yml'))).toEqual([]);
}

test.each(['1.18.2', '1.21.4'])('on %s an event reaches real clients, who can ask for the next', async (version) => {
  const server = await boot(version);
  const [steve, alex] = [await server.join('Steve'), await server.join('Alex')];
  const [titles, subtitles, times] = ['text', 'subtitle', 'time'].map((part) => steve.packets(`set_title_${part}`));
  const [bars, alexTitles] = [alex.packets('action_bar'), alex.packets('set_title_text')];
  await load(server, EVENTS);
  expect(await alex.ask('/calendar next', 'Next')).toBe('Next: noon in 01min.');

  await server.call('advance', '1m');
  for (const line of ['Lunch for Steve', 'Dessert by town.vip', 'It is 12:00 on Tuesday']) await steve.hears(line);
  for (const line of ['Lunch for Alex', 'It is 12:00 on Tuesday']) await alex.hears(line);
  expect(JSON.stringify(await bars.next())).toContain('Again in 1d');
  expect(JSON.stringify(await titles.next())).toMatch(/Noon.*green|green.*Noon/);
  expect(JSON.stringify(await subtitles.next())).toContain('Hi Steve');
  expect(await times.next()).toEqual({ fadeIn: 10, stay: 30, fadeOut: 10 });
  expect(await alex.ask('/ce list', 'noon')).toBe('noon: in 1d (every day at 12:00)');
  expect([alex.heard.filter((line) => /Dessert|Steve$/.test(line)), alexTitles.items]).toEqual([[], []]);
  expect(await server.call('problems')).toEqual([]);
});

test('a game calendar changes PvP and difficulty, follows a jump, resumes after a restart, and restores', async () => {
  let server = await boot('1.21.4');
  let admin = await server.join('Admin');
  const alex = await server.join('Alex');
  const difficulties = alex.packets('difficulty');
  const healthAfterHit = async () => {
    admin.bot._client.write('use_entity', { target: alex.bot.entity.id, mouse: 1, sneaking: false });
    await admin.ask('/mm status', 'is running');
    return server.call('health', 'Alex');
  };
  await load(server, DAYS);
  for (const line of ['Enabled', 'Day of quiet']) await alex.hears(line);
  expect(await healthAfterHit()).toBe(20);

  await admin.ask('/time add 24000', 'Day of blood');
  expect(await difficulties.next()).toMatchObject({ difficulty: 'hard' });
  expect(await healthAfterHit()).toBe(19);

  await admin.ask('/time add 48000', 'Day of quiet');
  expect(await server.call('rules')).toEqual(['easy', false]);
  expect(admin.heard.join()).not.toContain('feasting');
  await admin.ask('/time add 48000', 'Day of feasting');
  expect(await server.call('problems')).toEqual([]);

  await server.call('saveTime');
  await server.stop();
  server = await boot('1.21.4');
  admin = await server.join('Admin');
  await server.call('advance', '5m');
  await load(server, DAYS);
  await admin.hears('Enabled');
  expect(await admin.ask('/calendar day', 'It is')).toMatch(/^It is Feast in world. Quiet begins in/);
  expect(await server.call('rules')).toEqual(['peaceful', false]);

  await server.call('disable');
  await admin.hears('Disabled');
  expect(admin.heard.join()).not.toContain('Day of');
  expect(await server.call('rules')).toEqual(['easy', true]);
  expect(await server.call('problems')).toEqual([]);
}, 120_000);
