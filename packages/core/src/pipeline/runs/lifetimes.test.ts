import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { gate } from '../../harness.fixture';
import { SourceToken, types } from '../../index';
import { RecordingSource } from '../../testing';
import { never, withSlowType } from '../waiting.fixture';

describe('a lookup that hangs ends its line as a timeout', () => {
  const Account = new SourceToken('Account');

  test.each([
    ['a type', 'a <x:hung>', 'a x', {}],
    ["a flag's type", 'a [--x:hung]', 'a --x y', {}],
    ['the type of a default', 'a [x:hung=y]', 'a', {}],
    ['a computed default', 'a [x:int]', 'a', { args: { x: { defaultFrom: never } } }],
    ['a filter', 'a <x:filtered>', 'a x', {}],
    ['a list of choices', 'a <x:chosen>', 'a x', {}],
    ['a resolver', 'a', 'a', { source: Account }],
    ['a resolver that a requirement asks', 'a', 'a', { requirements: [(_s, _a, { resolve }) => resolve(Account)] }],
    ["a redirect's sources", 'a', 'nobody a', {}],
  ])('after 30 seconds for %s', async (_, syntax, line, options) => {
    const { manager, outcome, clock, steve, logger } = withSlowType({
      types: {
        hung: { parse: (input) => (input.word(), never()) },
        filtered: types.filter(types.word, never),
        chosen: types.choice(never),
      },
    });
    manager.sources.register(Account, never);
    manager.redirect('nobody', { as: never });
    manager.command(syntax, options, () => 'ran');
    const result = outcome(line);
    await clock.advance(29_999);
    expect(steve.replies).toEqual([]);
    await clock.advance(1);
    expect([steve.replies.length, clock.pendingTimers, logger.entries]).toEqual([1, 0, []]);
    expect(await result).toBe('timeout');
  });

  test('after the lookupTimeout of the manager, and a late answer runs nothing', async () => {
    const { manager, together, steve } = withSlowType({ lookupTimeout: '1s' });
    const handler = jest.fn(() => 'ran');
    manager.command('a <x:slow>', handler);
    const parsed = manager.parse(steve, 'a x1001');
    expect(await together('a x999', 'a x1001')).toEqual(['ran', 'timeout']);
    expect([handler.mock.calls.length, (await parsed).error.code]).toEqual([1, 'timeout']);
  });

  test('but a handler may take longer', async () => {
    const { manager, together, sleep } = withSlowType({ lookupTimeout: '1s' });
    manager.command('a <x:slow>', () => sleep(5000).then(() => 'ran'));
    expect(await together('a x10')).toEqual(['ran']);
  });
});

describe('a cancelled line', () => {
  test.each([
    ['the rest of a list', ['a <xs:slow...>']],
    ['a later argument', ['a <x:slow> <y:slow> <z:slow>']],
    ['another overload', ['a <x:slow> <y:int>', 'a <x:word> <y:slow> <z:slow>']],
  ])('does not ask the type of %s', async (_, syntaxes) => {
    const { manager, steve, clock, asked } = withSlowType();
    for (const syntax of syntaxes) manager.command(syntax, () => 'ran');
    const controller = new AbortController();
    const result = manager.execute(steve, 'a x10 y10 z10', { signal: controller.signal });
    await clock.advance(5);
    controller.abort();
    await clock.advance('1s');
    expect([(await result).error.code, asked.length, clock.pendingTimers]).toEqual(['cancelled', 1, 0]);
  });

  test.each([
    ['a type', 'a <x:hung>', {}],
    ['a requirement', 'a <x>', { requirements: [never] }],
    ['its handler', 'a <x>', {}],
    ['its turn', 'a <x>', { concurrency: 'queue' }],
  ])('is forgotten, although it waits for ever for %s', async (_, syntax, options) => {
    const { manager, clock } = withSlowType({ types: { hung: { parse: (input) => (input.word(), never()) } } });
    manager.command(syntax, options, never);
    const controller = new AbortController();
    const sources = Array.from({ length: 5 }, () => {
      const source = new RecordingSource();
      void manager.execute(source, 'a x', { signal: controller.signal });
      return new WeakRef(source);
    });
    // An error's stack would keep the frames that made it.
    controller.abort('stopped');
    await clock.advance('10s');
    setFlagsFromString('--expose-gc');
    runInNewContext('gc')();
    expect([sources.filter((source) => source.deref()).length, manager.commands().length]).toEqual([0, 1]);
  });
});

describe('a line that waits for a type', () => {
  test('meets a parent command as it is after the wait', async () => {
    const { manager, outcome, clock } = withSlowType();
    manager.command('shop buy <item:slow>', () => 'bought');
    const first = manager.command('shop <text...>', { priority: 1 }, () => 'first');
    const reloaded = outcome('shop buy x10');
    first.dispose();
    manager.command('shop <text...>', { priority: 1 }, () => 'second');
    await clock.advance(10);
    expect(await reloaded).toBe('second');
  });

  test('does not ask the type of a parent that was unloaded meanwhile', async () => {
    const gone = { parse: jest.fn((input) => input.rest()), greedy: true };
    const { manager, outcome, clock } = withSlowType({ types: { gone } });
    manager.command('shop buy <item:slow>', () => 'bought');
    const parent = manager.command('shop <text:gone>', { priority: 1 }, () => 'parent');
    const line = outcome('shop buy x10');
    parent.dispose();
    await clock.advance(10);
    expect([await line, gone.parse.mock.calls.length]).toEqual(['bought', 0]);
  });
});

describe('a command that disposes of itself succeeds', () => {
  const passOn = async (_context, next) => next();

  test.each([
    ['by itself', {}, ['once x']],
    ['under middleware', { middleware: [passOn, passOn] }, ['once x']],
    ['after a slow type', {}, ['once x10']],
    ['after an asynchronous requirement', { requirements: [async () => true] }, ['once x']],
    ['with a cooldown, a queue and a timeout', { cooldown: '1s', concurrency: 'queue', timeout: '1s' }, ['once x']],
    ['behind a redirect that goes with it', {}, ['via once x']],
    ['when it is confirmed', { confirm: true, middleware: [passOn] }, ['once x', 'confirm']],
  ])('%s', async (_, options, lines) => {
    const { manager, together } = withSlowType();
    const group = manager.group('');
    group.redirect('via');
    group.command('once <w:slow>', options, async (_source, _args, { sleep }) => {
      group.dispose();
      await sleep(5);
      return 'done';
    });
    expect((await together(...lines)).at(-1)).toBe('done');
    expect(manager.commands()).toEqual([]);
  });

  test('after a wait, through runs.unload', async () => {
    const { manager, together } = withSlowType();
    const command = manager.command('once', async (_source, _args, context) => {
      await context.sleep(5);
      await manager.runs.unload(command, context);
      return 'done';
    });
    expect(await together('once')).toEqual(['done']);
  });

  test('and its other runs are cancelled, so that it pays once', async () => {
    const { manager, together, alex } = withSlowType();
    manager.use((_context, next) => Promise.resolve().then(next));
    const command = manager.command('once', () => (command.dispose(), 'paid'));
    expect(await together('once', ['once', alex])).toEqual(['paid', 'cancelled']);
  });
});

describe('runs.unload', () => {
  test('waits for the cleanup of its own runs, and for no others', async () => {
    const { manager, run, clock } = withSlowType();
    const cleanup = gate();
    const trade = manager.command('trade', (_source, _args, { sleep }) => sleep('1h').finally(() => cleanup.passed));
    const other = manager.command('other', never);
    void run('trade');
    void run('other');
    other.dispose();
    const unloaded = jest.fn();
    void manager.runs.unload(trade).then(unloaded);
    await clock.advance('1s');
    expect(unloaded).not.toHaveBeenCalled();
    cleanup.open();
    await clock.advance(0);
    expect(unloaded).toHaveBeenCalled();
  });

  test('gives up after five seconds on a run that ignores its signal', async () => {
    const { manager, run, clock } = withSlowType();
    const stuck = manager.command('stuck', never);
    void run('stuck');
    const unloadedAt = manager.runs.unload(stuck).then(() => clock.monotonic());
    await clock.advance('1m');
    expect(await unloadedAt).toBe(5000);
  });
});

describe('a large fan-out', () => {
  const crowd = (size) => (source) => Array.from({ length: size }, () => source);

  test.each([
    ['flat', 'thousand hit'],
    ['nested', 'ten ten ten hit'],
  ])('lets the event loop run between its branches when it is %s', async (_, line) => {
    const { manager, run } = withSlowType();
    let [sinceTurn, longest, isOver] = [0, 0, false];
    manager.redirect('thousand', { as: crowd(1000) });
    manager.redirect('ten', { as: crowd(10) });
    manager.command('hit', () => void (longest = Math.max(longest, ++sinceTurn)));
    const turn = () => {
      sinceTurn = 0;
      if (!isOver) setImmediate(turn);
    };
    turn();
    const { value } = await run(line);
    isOver = true;
    expect(value).toHaveLength(1000);
    expect(longest).toBeLessThanOrEqual(100);
  });
});
