import type { CommandContext, Source } from '@commandry/core';
import { RecordingSource } from '@commandry/core/testing';
import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { Command, Context, Cooldown, On, Plugin, type PluginContext, type PluginDefinition } from '../index';
import { Account, gate, stage } from '../stage.fixture';

function counter(name: string, word = 'count'): PluginDefinition {
  class Counter {
    count = 0;
    @Command(word) next() {
      return `${name} ${++this.count}`;
    }
  }
  return { name, classes: [Counter] };
}

test('a plugin has a prefix, its classes, and hooks around them', async () => {
  const steps: string[] = [];
  class Wallet {
    @Command('wallet') wallet(account: Account) {
      return account.holder;
    }
  }
  @Plugin('bank', { permissionPrefix: 'bank', classes: [Wallet] })
  class BankPlugin {
    async enable({ manager, commands, own, signal }: PluginContext) {
      own(manager.sources.register(Account, (source) => new Account(source.name)));
      own(() => steps.push('owned'));
      commands.command('rate', () => 2);
      signal.addEventListener('abort', () => steps.push('aborted'));
    }
    disable({ manager }: PluginContext) {
      steps.push(`disabled with ${manager.commands().length} commands`);
    }
    @Command('about') about() {}
  }
  const { plugins, run, paths, manager } = stage();
  await plugins.load(BankPlugin);
  expect([plugins.names, paths(), await run('wallet')]).toEqual([['bank'], ['about', 'rate', 'wallet'], 'Steve']);
  const denied = new RecordingSource({ permissions: { 'bank.command.wallet': false, 'bank.command.rate': false } });
  expect([await run('wallet', denied), await run('rate', denied)]).toEqual(['<no-permission>', '<no-permission>']);

  expect([await plugins.unload('bank'), await plugins.unload('bank')]).toEqual([true, false]);
  expect(steps).toEqual(['aborted', 'disabled with 0 commands', 'owned']);
  expect([plugins.names, manager.sources.has(Account)]).toEqual([[], false]);
});

test('a command method named enable is not a hook', async () => {
  let calls = 0;
  @Plugin('pvp')
  class Pvp {
    @Command('pvp on') enable() {
      calls++;
    }
  }
  await stage().plugins.load(Pvp);
  expect(calls).toBe(0);
});

test('a broken plugin leaves nothing and does not stop the others, and a clash names both', async () => {
  const disable = jest.fn();
  const { plugins, paths, logger } = stage();
  const throws: PluginDefinition = {
    name: 'throws',
    enable({ commands }) {
      commands.command('half', () => 1);
      throw new Error('no database');
    },
    disable,
  };
  const report = await plugins.loadAll([
    counter('first'),
    throws,
    counter('second'),
    counter('first', 'x'),
    class Plain {},
    counter('last', 'last'),
  ]);
  expect(report.loaded).toEqual(['first', 'last']);
  expect(report.failures.map(({ error }) => (error as Error).message)).toEqual([
    'no database',
    expect.stringMatching(/(?=.*plugin "first")(?=.*plugin "second")/s),
    expect.stringContaining('Two plugins are named "first"'),
    expect.stringContaining('Plain: it is not a plugin'),
  ]);
  expect([paths(), logger.entries.length, disable.mock.calls.length]).toEqual([['count', 'last'], 4, 0]);
});

test('a hook that hangs is given up on, and what it adds later goes at once', async () => {
  const [started, late, done] = [gate(), gate(), gate()];
  const { plugins, clock } = stage();
  const loading = plugins.load({
    name: 'slow',
    async enable({ own }) {
      started.open();
      await late.opened;
      own(done.open);
    },
  });
  const outcome = loading.catch((error: Error) => error.message);
  await started.opened;
  await clock.advance('30s');
  expect(await outcome).toBe('The enable hook of plugin "slow" did not finish within 30s.');
  late.open();
  await done.opened;
});

test('unloading cancels runs, and goes on past a hook that throws', async () => {
  const started = gate();
  @Plugin('slow')
  class Slow {
    @Command('wait') wait(_source: Source, @Context() context: CommandContext) {
      started.open();
      return context.sleep('1h');
    }
    disable() {
      throw new Error('oops');
    }
  }
  const { plugins, run, logger } = stage();
  await plugins.load(Slow);
  const running = run('wait');
  await started.opened;
  await plugins.unloadAll();
  expect([await running, plugins.names]).toEqual(['<cancelled>', []]);
  expect(logger.entries).toMatchObject([{ message: 'Plugin "slow" failed to disable.' }]);
});

test('calls that overlap take effect in order', async () => {
  const { plugins, run } = stage();
  const slow = { ...counter('a'), enable: () => setImmediate() };
  await Promise.all([plugins.load(slow), plugins.unload('a'), plugins.load(slow), plugins.replace(counter('b'), 'a')]);
  expect([plugins.names, await run('count')]).toEqual([['b'], 'b 1']);
});

describe('replace', () => {
  class Broken {
    @Command('count <n') count() {}
  }

  test('keeps cooldowns and shared dependencies', async () => {
    class Ledger {
      total = 0;
    }
    const version = (step: number) => {
      @Plugin('daily')
      class Daily {
        constructor(readonly ledger: Ledger) {}
        @Command('daily') @Cooldown('1d') daily() {
          return (this.ledger.total += step);
        }
      }
      return Daily;
    };
    const { plugins, run, clock } = stage();
    await plugins.replace(version(1));
    await run('daily');
    await plugins.replace(version(10));
    expect(await run('daily')).toBe('<cooldown>');
    await clock.advance('1d');
    expect(await run('daily')).toBe(11);
  });

  test.each([undefined, () => 1])(
    'spares the old version a mistake that shows beforehand, with the hook %p',
    async (enable) => {
      const disable = jest.fn();
      const { plugins, run } = stage();
      await plugins.load({ ...counter('a'), disable });
      await expect(plugins.replace({ name: 'a', classes: [Broken], enable })).rejects.toThrow('Broken.count');
      expect([await run('count'), disable.mock.calls.length]).toEqual(['a 1', 0]);
    },
  );

  test.each([
    ['its hook throws', { ...counter('a'), enable: () => Promise.reject(new Error('broken')) }],
    ['it clashes', counter('a', 'taken')],
  ])('brings the old version back with its state when %s', async (_, next) => {
    const { plugins, run, manager } = stage();
    manager.command('taken', () => 0);
    await plugins.load(counter('a'));
    await run('count');
    await expect(plugins.replace(next)).rejects.toThrow(/broken|taken/);
    expect([plugins.names, await run('count')]).toEqual([['a'], 'a 2']);
  });

  test('says so when the old version does not start again', async () => {
    const enable = jest.fn().mockReturnValueOnce(undefined).mockRejectedValue(new Error('gone'));
    const { plugins, logger } = stage();
    await plugins.load({ name: 'a', enable });
    await expect(plugins.replace({ name: 'a', enable })).rejects.toThrow('gone');
    expect([plugins.names, logger.entries[0]?.message]).toEqual([[], expect.stringContaining('did not start again')]);
  });
});

test('a thousand loads and unloads leave no listener, timer, command or class behind', async () => {
  const { plugins, manager, clock, run } = stage();
  const classes: WeakRef<object>[] = [];
  async function cycle(round: number) {
    class Dependency {}
    @Plugin('cycle', { permissionPrefix: 'cycle' })
    class Cycle {
      constructor(readonly dependency: Dependency) {}
      async enable({ own }: PluginContext) {
        own(clock.schedule(1000, () => this));
      }
      @Command(`round${round} <n:int>`) go() {}
      @On('join') greet() {}
    }
    classes.push(new WeakRef(Cycle), new WeakRef(Dependency));
    await plugins.load(Cycle);
    await run(`round${round} 1`);
    await plugins.unload('cycle');
  }
  for (let round = 0; round < 1000; round++) await cycle(round);

  expect([manager.listenerCount('join'), clock.pendingTimers, manager.commands(), manager.permissions()]).toEqual([
    0,
    0,
    [],
    [],
  ]);
  expect(manager.handles('round999')).toBe(false);
  setFlagsFromString('--expose-gc');
  await setImmediate();
  runInNewContext('gc')();
  // The engine's inline caches may hold on to the last few classes that they saw.
  expect(classes.filter((type) => type.deref()).length).toBeLessThan(20);
});
