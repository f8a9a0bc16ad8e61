import { CommandManager, Player, type Source } from '@commandry/core';
import { RecordingSource } from '@commandry/core/testing';
import { minecraftTypes, registerExecute } from '..';
import { Game } from '../game.fixture';

let game: Game;
let manager: CommandManager;
let runs: string[];

beforeEach(() => {
  game = new Game();
  runs = [];
  manager = new CommandManager({ types: minecraftTypes });
  registerExecute(manager);
  manager.command('where', ({ name, location }) => void runs.push(`${name} ${location?.world} ${location?.x}`));
});

test.each([
  ['run where', ['Steve world 0']],
  ['as Alex run where', ['Alex world 0']],
  ['at Sunny run where', ['Steve world_nether 1']],
  ['as @a at @s run where', ['Steve world 0', 'Alex world 10', 'Sunny world_nether 1']],
  ['at Alex positioned ~2 ~ ~ positioned ~2 ~ ~ run where', ['Steve world 14']],
  ['as @e[type=cow] at @s run where', ['Near world 3', 'Far world 20']],
  ['positioned 9 64 0 as @p run where', ['Alex world 9']],
  ['as Alex run execute at @s run where', ['Alex world 10']],
])('"execute %s" runs as %j', async (line, expected) => {
  await manager.execute(game.steve, `execute ${line}`);
  expect(runs).toEqual(expected);
});

test('a player who is moved is still a Player, whose replies reach them', async () => {
  manager.command('poke', { source: Player }, (player) => void player.reply(`${player instanceof Player} ${player}`));
  await manager.execute(game.steve, 'execute as Alex positioned 1 2 3 run poke');
  expect(game.alex.replies).toEqual(['true Alex']);
});

test('a mob cannot use a command for players', async () => {
  manager.command('poke', { source: Player }, () => void runs.push('poked'));
  await manager.execute(game.steve, 'execute as @e[type=pig] run poke');
  expect(runs).toEqual([]);
  expect(game.steve.replies).toHaveLength(1);
});

test('a frozen source can be moved', async () => {
  const source: Source = Object.freeze(new RecordingSource({ operator: true, platform: game }));
  await manager.execute(source, 'execute positioned 7 0 0 run where');
  expect(runs).toEqual(['Steve world 7']);
});

test('it is for operators, and acting as another needs its own permission', async () => {
  const { alex } = game;
  expect(await manager.execute(alex, 'execute run where')).toMatchObject({ error: { code: 'no-permission' } });
  alex.permissions.set('commandry.execute', true);
  expect(await manager.execute(alex, 'execute as Steve run where')).toMatchObject({ error: { code: 'no-permission' } });
  await manager.execute(alex, 'execute at Steve run where');
  expect(runs).toEqual(['Alex world 0']);
});

test("acting as an operator does not lend the operator's selectors", async () => {
  const { alex } = game;
  alex.permissions.set('commandry.execute', true).set('commandry.act-as', true);
  await manager.execute(alex, 'execute as Steve as @a run where');
  expect(alex.replies.join()).toContain('may not use selectors');
});

test('a target whose position is unknown is named', async () => {
  game.join('Kai');
  await manager.execute(game.steve, 'execute at Kai run where');
  expect(game.steve.replies.join()).toContain('Kai has no known position');
});

test('completion follows the chain, and disposing removes it all', async () => {
  const texts = async (line: string) => (await manager.complete(game.steve, line)).suggestions.map(({ text }) => text);
  expect(await texts('execute as Alex ')).toEqual(['as', 'at', 'positioned', 'run']);
  expect(await texts('execute as @a at @s run wh')).toEqual(['where']);
  const bare = new CommandManager();
  registerExecute(bare).dispose();
  expect(bare.commands()).toEqual([]);
});
