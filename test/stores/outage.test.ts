import { CommandManager, type Store } from '@commandry/core';
import { ManualClock, RecordingLogger, RecordingSource } from '@commandry/core/testing';
import { RedisStore } from 'commandry/redis';
import { SqliteStore } from 'commandry/sqlite';
import Database from 'libsql';
import { describeWithRedis } from '../support/redis';
import { recovered, useFolder, useRedis, useStores } from './places';

const keep = useStores();

async function setUp(store: Store) {
  const [clock, logger] = [new ManualClock(), new RecordingLogger()];
  const manager = new CommandManager({ store: keep(store), clock, logger });
  const rewarded = [];
  manager.command('daily', { cooldown: '1d' }, ({ name }) => void rewarded.push(name));
  manager.command('ping', () => 'pong');
  const run = (name, line) => manager.execute(new RecordingSource({ name }), line);
  await run('Steve', 'daily');
  const logged = () => logger.entries.map(({ message, cause }) => `${message} ${cause}`).join('\n');
  return { store, clock, manager, rewarded, run, logged };
}

async function expectOutage({ run, rewarded }, refusal = run('Alex', 'daily')) {
  expect(await run('Alex', 'ping')).toEqual({ ok: true, value: 'pong' });
  expect(await refusal).toMatchObject({ ok: false, error: { message: expect.stringMatching(/try again/i) } });
  expect(rewarded).toEqual(['Steve']);
}

async function expectRecovery({ store, run, rewarded }) {
  await recovered(store);
  expect(await run('Steve', 'daily')).toMatchObject({ error: { code: 'cooldown' } });
  expect(await run('Alex', 'daily')).toMatchObject({ ok: true });
  expect(rewarded).toEqual(['Steve', 'Alex']);
}

/** A run that fails after its cooldown has passed to a newer one, in another process. */
async function expectLateRefundToSpareNewerClaim(open: () => Store) {
  const [slow, quick] = [open(), open()].map(
    (store) => new CommandManager({ store: keep(store), clock: new ManualClock(), logger: new RecordingLogger() }),
  );
  const steve = new RecordingSource();
  let started;
  const running = new Promise<(error: Error) => void>((resolve) => (started = resolve));
  slow.command('daily', { cooldown: '1d' }, () => new Promise((_resolve, reject) => started(reject)));
  quick.command('daily', { cooldown: '1d' }, () => 'here');
  const first = slow.execute(steve, 'daily');
  const fail = await running;
  await quick.cooldowns.reset('daily', steve);
  expect(await quick.execute(steve, 'daily')).toMatchObject({ ok: true });
  fail(new Error('too late'));
  expect(await first).toMatchObject({ error: { code: 'internal' } });
  expect(await slow.cooldowns.remaining('daily', steve)).toBeGreaterThan(0);
}

describe('a manager on SQLite', () => {
  const path = useFolder();

  test('refuses only guarded commands while the file is locked, and recovers', async () => {
    const bot = await setUp(new SqliteStore(path()));
    const rival = new Database(path());
    rival.exec('BEGIN IMMEDIATE');
    await expectOutage(bot);
    expect(bot.logged()).toMatch('another process keeps it locked');
    rival.exec('COMMIT');
    rival.close();
    await expectRecovery(bot);
  });

  test('never frees a newer claim with a late refund', () =>
    expectLateRefundToSpareNewerClaim(() => new SqliteStore(path())));
});

describeWithRedis('a manager on Redis', () => {
  const redis = useRedis();

  test('refuses only guarded commands while the server is down, and recovers', async () => {
    const bot = await setUp(new RedisStore(redis().url));
    await redis().stop();
    await expectOutage(bot);
    expect(bot.logged()).toMatch(`Cannot use Redis at 127.0.0.1:${redis().port}`);
    await redis().start();
    await expectRecovery(bot);
  });

  test('gives up on a server that hangs, and gives back the claim that arrives late', async () => {
    const bot = await setUp(new RedisStore(redis().url));
    redis().freeze();
    const refusal = bot.run('Alex', 'daily');
    await bot.clock.advance('2s');
    await expectOutage(bot, refusal);
    redis().thaw();
    // The second round trip starts after the late answer, and so after its release.
    await recovered(bot.store);
    await bot.clock.advance(0);
    await expectRecovery(bot);
  });

  test('drops a connection that stays silent, and charges nobody for the line that was lost', async () => {
    const bot = await setUp(new RedisStore(redis().url));
    redis().freeze();
    await expectOutage(bot);
    await expectOutage(bot);
    redis().thaw();
    await expectRecovery(bot);
  });

  test('never frees a newer claim with a late refund', () =>
    expectLateRefundToSpareNewerClaim(() => new RedisStore(redis().url)));
});
