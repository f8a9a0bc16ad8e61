import { setUp } from '../../harness.fixture';
import { RecordingSource } from '../../testing';

function bank(help = { pageSize: 4 }) {
  const harness = setUp({ help });
  const none = () => undefined;
  const group = harness.manager.group('bank|b', { description: 'Your money' });
  group.command(
    'pay|send <to:word> [amount:int(1..64)=1] [--silent|-s]',
    { description: 'Pays somebody', args: { to: { description: 'Who gets it' } } },
    none,
  );
  group.command('top', { description: (source) => `Who is richer than ${source.name}` }, none);
  group.command('wipe', { permission: 'admin' }, none);
  harness.manager.command('roll <dice>', { usage: 'roll 2d6' }, none);
  harness.manager.command('town <name:word> rename <to>', none);
  const read = async (line) => {
    const source = new RecordingSource({ prefix: '!' });
    await harness.run(line, source);
    return source.replies;
  };
  return { ...harness, read };
}

test('help lists what the source may use, a page at a time', async () => {
  const { read } = bank();
  expect(await read('help')).toEqual([
    'Commands (page 1 of 2)',
    '- !bank pay <to> [amount] [--silent]: Pays somebody',
    '- !bank top: Who is richer than Steve',
    '- !help [command...]: Lists commands, or explains one',
    '- !roll 2d6',
    'Type !help 2 for more.',
  ]);
  expect(await read('help 2')).toEqual(['Commands (page 2 of 2)', '- !town <name> rename <to>']);
  expect(await read('help 3')).toEqual(['There is no page 3. The last is 2.']);
});

test('help explains one command', async () => {
  expect(await bank(true).read('help B send')).toEqual([
    'Help for !bank pay',
    '- !bank pay <to> [amount] [--silent]: Pays somebody',
    '  Aliases: b, bank send',
    '  <to>: Who gets it (a word)',
    '  [amount]: a whole number, from 1 to 64, default 1',
    '  --silent, -s: a switch',
  ]);
});

test('"<command> help" works only where nothing else matches the line', async () => {
  const { read } = bank();
  expect(await read('bank help')).toEqual([
    'Help for !bank: Your money',
    '- !bank pay <to> [amount] [--silent]: Pays somebody',
    '- !bank top: Who is richer than Steve',
  ]);
  expect(await read('town Oak help')).toContain('- !town <name> rename <to>');
  expect(await read('roll help')).toEqual([]);
});

test('a forbidden command has no help, and a typo gets a hint', async () => {
  const { read, offers } = bank();
  expect(await read('help bank wipe')).toEqual(['Unknown command "bank wipe".']);
  expect(await read('help bank tpo')).toEqual(['Unknown command "bank tpo". Did you mean "top"?']);
  expect([await offers('help b'), await offers('help bank ')]).toEqual([['bank'], ['pay', 'top']]);
});

test('its name can be changed', async () => {
  const { read } = bank({ name: 'hilfe|?' });
  expect(await read('bank top ?')).toContain('Help for !bank top');
  expect(await read('help')).toEqual(['Unknown command "help". Type !hilfe for a list.']);
});

test("an author's own help wins", async () => {
  const { manager, outcome } = bank();
  manager.command('help [topic...=]', () => 'mine');
  expect(await outcome('help')).toBe('mine');
});

test('a number before "help" is no page, and a description that throws is left out', async () => {
  const { manager, read } = bank();
  manager.command('top <n:int>', { description: () => JSON.parse('x') }, () => undefined);
  expect(await read('top 5 help')).toContain('- !top <n>');
});

describe('finding help', () => {
  function withHelp(help = true) {
    const harness = setUp({ help });
    const { manager } = harness;
    const declare = (syntax, options = {}) => manager.command(syntax, options, () => undefined);
    declare('pay <n:int>', { description: ['Sends coins', 'It cannot be undone.'], errorHint: 'description' });
    declare('kit10', { description: 'Costs Coins' });
    declare('kit2');
    declare('mint', { description: 'Makes coins', permission: 'mint' });
    const told = async (line, prefix = '!') => {
      const source = new RecordingSource({ prefix });
      await manager.execute(source, line);
      return source.replies.join('\n').split('\n');
    };
    return { declare, told };
  }

  test('a word that is no command is sought in names and descriptions', async () => {
    const { told } = withHelp();
    expect(await told('help COIN')).toEqual([
      'Commands about "COIN"',
      '- !kit10: Costs Coins',
      '- !pay <n>: Sends coins',
    ]);
    expect(await told('help kit')).toEqual(['Commands about "kit"', '- !kit2', '- !kit10: Costs Coins']);
    expect(await told('help makes')).toEqual(['Unknown command "makes".']);
  });

  test('a command may be named with its prefix, and then shows all lines of its description', async () => {
    expect(await withHelp().told('help !pay')).toEqual([
      'Help for !pay',
      '- !pay <n>: Sends coins',
      '  It cannot be undone.',
      '  <n>: a whole number',
    ]);
  });

  test('commands may keep the order of declaration', async () => {
    expect((await withHelp({ order: 'declaration' }).told('help')).slice(2).map((line) => /\w+/.exec(line)[0])).toEqual(
      ['pay', 'kit10', 'kit2'],
    );
  });

  test('a description may stand in place of the usage after an error', async () => {
    expect((await withHelp().told('pay x')).slice(2)).toEqual(['Sends coins', 'It cannot be undone.']);
  });

  test.each([
    ['go', 'go <n>', '!', '!go <n>'],
    ['go', '!go <n>', '!', '!go <n>'],
    ['go', '/go <n>', '!', '!go <n>'],
    ['go', 'bot go <n>', 'bot ', 'bot go <n>'],
    ['/go', '/go <n>', '/', '//go <n>'],
    ['/go', '//go <n>', '/', '//go <n>'],
  ])('%s with the usage %j and the prefix %j shows %j', async (name, usage, prefix, expected) => {
    const { declare, told } = withHelp();
    declare(`${name} <n:int>`, { usage });
    expect((await told(name, prefix)).at(-1)).toBe(`Usage: ${expected}`);
  });
});

test.each(['warp|go', 'home|h', 'give|g'])('overloads of %s that look alike are listed as declared', async (names) => {
  const { manager, run, steve } = setUp({ help: true });
  manager.command(`${names.split('|')[0]} <x:int>`, { description: 'first' }, () => undefined);
  manager.command(`${names} <x:word>`, { description: 'second' }, () => undefined);
  await run('help');
  expect(steve.replies.join('\n').match(/first|second/g)).toEqual(['first', 'second']);
});
