import type { SquidServer } from '../support/squid-server';
import type { TestPlayer } from '../support/test-player';
import { colored, complete, settled, startHost } from './client.fixture';

let server: SquidServer;
let steve: TestPlayer;

beforeAll(async () => {
  server = await startHost('1.21.4');
  steve = await server.join('Steve');
});
beforeEach(() => server.call('log'));
afterAll(() => server.stop());

describe('runCommand', () => {
  test.each([
    ['run', '/msg @a &aone &ltwo ', 'one two', /§aone .*§a§ltwo/],
    ['runPlain', 'tell Steve &cnot red', 'not red', /^&cnot red$/],
    ['runPlain', 'say &cnot red either', 'either', /\[Server\] .*&cnot red either/],
    ['runPlain', 'tellraw Steve [{"text":"A","color":"red"},"B",{"text":"C","bold":true}]', 'ABC', /§cA.*§cB.*§c§lC/],
  ])('%s of %s shows its text', async (how, line, text, expected) => {
    const shown = colored(steve, text);
    await server.call(how, line);
    expect(await shown).toMatch(expected);
  });

  test('says once what tellraw leaves out', async () => {
    const line = 'tellraw @a {"text":"Vote","clickEvent":{"action":"run_command","value":"/vote"}}';
    await server.call('runPlain', line);
    await server.call('runPlain', line);
    await steve.hears('Vote');
    expect(await server.call('log')).toEqual([expect.stringContaining('"clickEvent" is left out')]);
  });

  test('supplies title, and difficulty by name', async () => {
    const [titles, times, clears] = ['set_title_text', 'set_title_time', 'clear_titles'].map((name) =>
      steve.packets(name),
    );
    for (const line of ['title @a times 1 2 3', 'title @a title "Dawn"', 'title Steve reset', 'difficulty peaceful']) {
      await server.call('runPlain', line);
    }
    expect(await times.next()).toEqual({ fadeIn: 1, stay: 2, fadeOut: 3 });
    expect(JSON.stringify(await titles.next())).toContain('Dawn');
    expect(await clears.next()).toEqual({ reset: true });
    expect(await server.call('getRule', 'difficulty')).toBe('peaceful');
  });

  test("runs the server's command before a plugin's of the same name, and logs answers", async () => {
    await server.call('run', 'ping');
    await server.call('run', 'secret');
    expect(await server.call('log')).toEqual([expect.stringContaining('"secret" answered: the secret')]);
  });

  test.each([
    ['gamerule keepInventory true', /unknown command/i],
    ['constructor', /unknown command/i],
    ['tell Nobody hello', /No player named "Nobody"/],
    ['tellraw @a {text}', /not JSON/],
    ['tellraw @a {"translate":"a.b"}', /not supported/],
    ['gamemode flying', /not valid/],
    ['kill @', /"kill @" failed/],
    ['time set 99999999999', /from 0 to 2147483647/],
    ['say one\nop Alex', /several lines/],
  ])('rejects %j', async (line, message) => {
    await expect(server.call('runPlain', line)).rejects.toThrow(message);
  });
});

test("the server's console runs the manager's commands and its own", async () => {
  expect(await server.call('typeAtConsole', 'secret')).toEqual(['the secret']);
  expect(await server.call('typeAtConsole', 'version')).toEqual([expect.stringContaining('flying-squid')]);
  expect(await server.call('typeAtConsole', 'constructor')).toEqual([expect.stringMatching(/unknown/i)]);
});

test("a server command that runs another is not diverted to a plugin's", async () => {
  await server.call('addCommand', 'time');
  await server.call('run', 'night');
  await server.call('remove', 'time');
  expect(await server.call('times')).toContain(13000);
});

test('a command that another plugin cancels does not run', async () => {
  await server.call('block', 'Steve', 'echo muted');
  steve.say('/echo muted');
  await settled(steve);
  expect(steve.heard).not.toContain('echo muted');
});

test('a signed command runs', async () => {
  const unsigned = { timestamp: 0n, salt: 0n, argumentSignatures: [], messageCount: 0, acknowledged: Buffer.alloc(3) };
  steve.bot._client.write('chat_command_signed', { command: 'echo signed', ...unsigned });
  expect(await steve.hears('signed')).toBe('echo signed');
});

test("an emoji is sent in Java's encoding, and a long line in whole characters", async () => {
  const packets: Buffer[] = [];
  steve.bot._client.on('raw.system_chat', (bytes: Buffer) => packets.push(bytes));
  await steve.ask('/long 20000', /^end$/);
  const counts = packets.map((bytes) => bytes.toString('hex').split('eda0bdedb880').length - 1);
  expect(counts.reduce((sum, count) => sum + count)).toBe(20000);
  expect(Math.max(...counts)).toBe(1000);
  expect(Buffer.concat(packets).includes('😀')).toBe(false);
});

test('a completion that would get its player kicked is left out', async () => {
  expect((await complete(steve, '/odd p')).matches.sort()).toEqual(['plain', 'p😀']);
});

test('times that fit no packet are refused', async () => {
  await expect(server.call('title', 'Steve', 2 ** 40)).rejects.toThrow('number of ticks');
  await expect(server.call('setRule', 'difficulty', 'nightmare')).rejects.toThrow('not a difficulty');
  await settled(steve);
});
