import { styled } from '@commandry/core';
import { UNPACED, useStages } from '../stage.fixture';

const setStage = useStages();

it.each([
  ['1.8.8', 100],
  ['1.16.5', 256],
  ['1.21.4', 256],
])('on %s, no reply becomes a command or gets the bot kicked', async (version, limit) => {
  const stage = await setStage(version, UNPACED);
  const texts = ['/op Eve', 'hi\n/op Eve', `${'x'.repeat(limit)}/op Eve`, '§cred\x07\x7f', '😀'.repeat(300), '!who'];
  stage.manager.command('recite', () => texts);

  const aloud = await stage.answersTo('Eve', '!recite');
  expect(aloud.filter((line) => line.includes('/op Eve'))).toEqual(Array(3).fill('» /op Eve'));
  expect(aloud.join('').match(/😀/g)).toHaveLength(300);
  const whispered = await stage.typedAfter(() => stage.server.whisper('Eve', 'Bot', '!recite'));
  expect(whispered.filter((line) => !line.startsWith('/tell Eve '))).toEqual([]);
  expect(whispered.join('').match(/😀/g)).toHaveLength(300);
  expect(stage.server.kicks).toEqual([]);
});

it('outlasts a flood, answers another player meanwhile, and says what it dropped', async () => {
  const stage = await setStage('1.16.5');
  for (let count = 1; count <= 60; count++) stage.server.say('Eve', `!echo flood ${count}`);
  stage.server.say('Steve', '!echo for Steve');
  await stage.pass(2);
  expect(stage.server.lines).toHaveLength(7);
  expect(stage.server.lines.at(-1)).toBe('for Steve');
  await stage.pass(21);
  expect(stage.server.lines.slice(-2)).toEqual(['flood 25', 'Too much to say at once, Eve. Lines left out: 35.']);
  expect(stage.warnings).toEqual([expect.stringContaining('Lines for Eve that were dropped: 35')]);
  expect(stage.server.kicks).toEqual([]);
});

it('is kicked for that flood when its pace is too fast', async () => {
  const stage = await setStage('1.16.5', { pace: { burst: 20 } });
  for (let count = 1; count <= 20; count++) stage.server.say('Eve', '!echo flood');
  await stage.server.sync();
  expect(stage.server.kicks).toEqual([{ name: 'Bot', reason: 'disconnect.spam' }]);
});

it('holds a streamed reply back, so that none of it is dropped', async () => {
  const stage = await setStage('1.16.5');
  let made = 0;
  stage.manager.command('count', function* () {
    while (made < 30) yield `line ${++made}`;
  });
  await stage.answersTo('Eve', '!count');
  expect(made).toBe(6);
  await stage.pass(25);
  expect(stage.server.lines).toEqual(Array.from({ length: 30 }, (_, index) => `line ${index + 1}`));
});

it('spends one line on an error with its details, and keeps the lines of a reply', async () => {
  const stage = await setStage();
  stage.manager.command('roll <sides:int>', () => styled`&6one\n&7two`);
  expect(await stage.answersTo('Eve', '!roll lots')).toEqual([
    expect.stringMatching(/^Expected .*"lots".* \| .*»lots«/),
  ]);
  expect(await stage.answersTo('Eve', '!roll 6')).toEqual(['one', 'two']);
});

it('drops what was waiting for a player who leaves', async () => {
  const stage = await setStage('1.21.4', { pace: { burst: 1 } });
  await stage.answersTo('Eve', '!echo one\\ntwo\\nthree');
  stage.server.removePlayer('Eve');
  await stage.pass(3);
  expect(stage.server.lines).toEqual(['one']);
});

it('quotes a name that a command would read as a selector, and gives up where it cannot', async () => {
  const [modern, old] = [await setStage('1.21.4'), await setStage('1.8.8')];
  for (const stage of [modern, old]) await stage.typedAfter(() => stage.server.addPlayers('@a'));
  expect(await modern.typedAfter(() => modern.player('@a').reply('hi'))).toEqual(['/tell "@a" hi']);
  expect(await old.typedAfter(() => old.player('@a').reply('hi'))).toEqual([]);
  expect(old.warnings).toEqual(['A whisper to @a was dropped.']);
});

it('holds its lines while a proxy moves it between servers', async () => {
  const stage = await setStage('1.21.4');
  await stage.server.reconfigure('Bot');
  const sent = stage.platform.runCommand('say back again');
  stage.server.send(['finish_configuration', {}]);
  await sent;
  expect(await stage.server.received.next()).toEqual({ from: 'Bot', line: '/say back again' });
});
