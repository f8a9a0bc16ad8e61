import { gate, setUp } from '../harness.fixture';
import { BasePlatform, styled } from '../index';
import { RecordingSource } from '../testing';

test.each([
  ['text', ['text']],
  [
    ['a', styled`&6b`, 5],
    ['a', 'b'],
  ],
  [7, []],
  ['', []],
  [{ name: 'x' }, []],
  [null, []],
])('a handler that returns %j replies %j', async (value, replies) => {
  const { manager, run, steve } = setUp();
  manager.command('a', () => value);
  expect([await run('a'), steve.replies]).toEqual([{ ok: true, value }, replies]);
});

test('a source that cannot be reached neither fails the command nor refunds it', async () => {
  const { manager, outcome, steve, logger } = setUp();
  manager.command('a', { cooldown: '1h' }, () => 'given');
  steve.reply = () => Promise.reject(new Error('gone'));
  expect([await outcome('a'), await outcome('a')]).toEqual(['given', 'cooldown']);
  expect(logger.entries.map(({ level }) => level)).toEqual(['warn', 'warn']);
});

test('execute and complete do not reject for a broken source or a line that is no text', async () => {
  const { manager, outcome, offers, steve } = setUp();
  manager.command('a', { permission: 'x' }, () => undefined);
  steve.hasPermission = () => JSON.parse('x');
  expect([await outcome('a'), await outcome(undefined), await offers('a'), await offers(null)]).toEqual([
    'internal',
    'internal',
    [],
    [],
  ]);
});

test('the context has the line, its words and the command', async () => {
  const { manager, outcome } = setUp();
  manager.command('a <b>', (_source, _args, { line, words, command, args }) => ({
    line,
    words,
    path: command.path,
    args,
  }));
  expect(await outcome('A  "x y"')).toEqual({
    line: 'A  "x y"',
    words: ['A', '"x', 'y"'],
    path: 'a',
    args: { b: 'x y' },
  });
});

describe('middleware', () => {
  test("wraps the handler: the manager's, then the group's, then the command's", async () => {
    const { manager, outcome } = setUp();
    const wrap = (name) => async (_context, next) => `${name}(${await next()})`;
    const outer = manager.use(wrap('manager'));
    manager.group('a', { middleware: [wrap('group')] }).command('', { middleware: [wrap('command')] }, () => 'x');
    expect(await outcome('a')).toBe('manager(group(command(x)))');
    outer.dispose();
    expect(await outcome('a')).toBe('group(command(x))');
  });

  test('can recover from a failure, but cannot run the handler twice or lose it by not waiting', async () => {
    const { manager, outcome } = setUp();
    const handler = jest.fn(async (_source, _args, { launch }) => void launch(() => Promise.reject(new Error('boom'))));
    manager.command('recover', { middleware: [(_context, next) => next().catch(({ message }) => message)] }, handler);
    manager.command('twice', { middleware: [(_context, next) => next().catch(next)] }, handler);
    manager.command('forget', { middleware: [(_context, next) => void next()] }, handler);
    expect([await outcome('recover'), await outcome('twice'), await outcome('forget')]).toEqual([
      'boom',
      'internal',
      'internal',
    ]);
    expect(handler).toHaveBeenCalledTimes(3);
  });

  test('does not see a run that is cooling down', async () => {
    const { manager, run } = setUp();
    const middleware = jest.fn((_context, next) => next());
    manager.command('a', { cooldown: '1h', middleware: [middleware] }, () => undefined);
    await run('a');
    await run('a');
    expect(middleware).toHaveBeenCalledTimes(1);
  });
});

describe('a run is cancelled', () => {
  class Game extends BasePlatform {
    serverId = 'test';
  }

  test.each([
    ['by its signal', ({ controller }) => controller.abort(), 1],
    ['when its registration is disposed of', ({ registration }) => registration.dispose(), 1],
    ['when the manager closes', ({ manager }) => manager.close(), 1],
    ['when its source leaves', ({ game, source }) => game.emit('leave', { player: source }), 0],
    ['when its platform is detached', ({ attachment }) => attachment.dispose(), 0],
  ])('%s', async (_, cancel, replies) => {
    const { manager, logger, clock } = setUp();
    const game = new Game(logger);
    const source = new RecordingSource({ platform: game });
    const controller = new AbortController();
    const attachment = manager.attach(game);
    let signal;
    const registration = manager.command(
      'a',
      (_source, _args, context) => ((signal = context.signal), context.sleep('1h')),
    );
    const running = manager.execute(source, 'a', { signal: controller.signal });
    game.emit('leave', { player: new RecordingSource({ name: 'Alex' }) });
    expect(signal.aborted).toBe(false);
    await cancel({ manager, game, source, controller, attachment, registration });
    expect(await running).toMatchObject({ error: { code: 'cancelled' } });
    expect([signal.aborted, source.replies.length, clock.pendingTimers, logger.entries]).toEqual([
      true,
      replies,
      0,
      [],
    ]);
  });

  test('before its handler, when its command goes while a type is still working', async () => {
    const lookUp = gate();
    const { manager, outcome } = setUp({ types: { slow: { parse: (input) => (input.word(), lookUp.passed) } } });
    const handler = jest.fn();
    const registration = manager.command('a <x:slow>', handler);
    const running = outcome('a x');
    registration.dispose();
    lookUp.open(1);
    expect([await running, handler.mock.calls]).toEqual(['cancelled', []]);
  });
});

test('closing waits for cleanup up to its limit, and refuses further lines', async () => {
  const { manager, run, outcome, clock, logger } = setUp();
  const cleanup = gate();
  manager.command('tidy', (_source, _args, { sleep }) => sleep('1h').finally(() => cleanup.passed));
  void run('tidy');
  const closed = jest.fn();
  void manager.close('5s').then(closed);
  await clock.advance(4999);
  expect([closed.mock.calls.length, await outcome('tidy')]).toEqual([0, 'cancelled']);
  await clock.advance(1);
  expect([closed.mock.calls.length, logger.entries[0].level]).toEqual([1, 'warn']);
  cleanup.open();
  await manager.close('5s');
  expect(clock.pendingTimers).toBe(0);
});

describe('a generator', () => {
  function counting(options = {}) {
    const harness = setUp();
    const log = [];
    harness.manager.command('count <to:float>', options, async function* (_source, { to }) {
      try {
        for (let n = 1; n <= to; n++) yield String(log.push(n));
        return 'done';
      } finally {
        log.push('finally');
      }
    });
    return { ...harness, log };
  }

  test('streams its replies, and then what it returns', async () => {
    const { outcome, steve } = counting();
    expect([await outcome('count 2'), steve.replies]).toEqual(['done', ['1', '2', 'done']]);
  });

  test('goes at the pace of its source, and runs its finally on cancel', async () => {
    const { outcome, steve, clock, log } = counting({ timeout: 2500 });
    steve.reply = (text) => (text.length > 1 ? undefined : new Promise((resolve) => clock.schedule(1000, resolve)));
    const running = outcome('count 9');
    await clock.advance(1000);
    expect(log).toEqual([1, 2]);
    await clock.advance(1500);
    expect([await running, log]).toEqual(['timeout', [1, 2, 3, 'finally']]);
  });

  test('that never ends still lets timers run', async () => {
    const { outcome, clock } = counting({ timeout: '1s' });
    const running = outcome(`count ${'9'.repeat(30)}`);
    await clock.advance('1s');
    expect(await running).toBe('timeout');
  });
});

test('a stream whose source cannot be reached stops, and keeps its cooldown', async () => {
  const { manager, outcome, steve } = setUp();
  manager.command('daily', { cooldown: '1d' }, function* () {
    yield 'given';
  });
  steve.reply = () => Promise.reject(new Error('gone'));
  expect([await outcome('daily'), await outcome('daily')]).toEqual(['cancelled', 'cooldown']);
});

test('middleware that never awaits next() cannot hide a failure by outlasting it', async () => {
  const { manager, outcome, clock } = setUp();
  manager.command('a', { middleware: [({ sleep }, next) => (next(), sleep(10))] }, () => JSON.parse('x'));
  const running = outcome('a');
  await clock.advance(10);
  expect(await running).toBe('internal');
});

test('a timeout covers the requirements', async () => {
  const { manager, outcome, clock } = setUp();
  manager.command('a', { timeout: '1s', requirements: [() => gate().passed] }, () => undefined);
  const running = outcome('a');
  await clock.advance('1s');
  expect(await running).toBe('timeout');
});

test('a sleep that loses a race ends with its run', async () => {
  const { manager, outcome, clock } = setUp();
  manager.command('a', (_source, _args, { sleep }) => Promise.race([sleep('1h'), 'won']));
  expect([await outcome('a'), clock.pendingTimers]).toEqual(['won', 0]);
});

test('closing waits for its listeners', async () => {
  const { manager, clock } = setUp();
  const [saving, closed] = [gate(), jest.fn()];
  manager.on('closing', () => saving.passed);
  const closing = manager.close().then(closed);
  await clock.advance('1s');
  expect(closed).not.toHaveBeenCalled();
  saving.open();
  await closing;
  expect(closed).toHaveBeenCalled();
});

test('execute does not reject when the logger throws or there is no source', async () => {
  const { manager, outcome, logger } = setUp();
  manager.command('a', () => Promise.reject(new Error()));
  logger.error = () => JSON.parse('x');
  expect([await outcome('a'), await outcome('nope', null)]).toEqual(['internal', 'internal']);
});

test('a reply that fails in a stream is logged, though the line was cancelled with it', async () => {
  const { manager, steve, logger, clock } = setUp();
  const controller = new AbortController();
  manager.command('count', async function* ({ name }, _args, { sleep }) {
    await sleep(10);
    yield name;
  });
  steve.reply = (text) => {
    if (text !== 'Steve') return;
    controller.abort();
    throw new Error('The socket is closed.');
  };
  const result = manager.execute(steve, 'count', { signal: controller.signal });
  await clock.advance(10);
  expect([(await result).error.code, logger.entries.map(({ message }) => message)]).toEqual([
    'cancelled',
    ['Could not reply to Steve.'],
  ]);
});
