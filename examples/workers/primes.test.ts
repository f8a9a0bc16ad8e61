import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { AnnotationParser, CommandManager } from 'commandry';
import { ManualClock, RecordingLogger, RecordingSource } from 'commandry/testing';
import { Piscina } from 'piscina';
import { Primes } from './primes';

const BUILT = join(__dirname, '../dist/workers');
const ENDLESS = 'primes 1000000000000';

let pool, clock, logger, manager, steve;

beforeEach(() => {
  // With one thread, later work is done only if cancelled work really stopped.
  pool = new Piscina({ filename: join(BUILT, 'count-primes.js'), minThreads: 1, maxThreads: 1 });
  [clock, logger, steve] = [new ManualClock(), new RecordingLogger(), new RecordingSource()];
  manager = new CommandManager({ clock, logger });
  new AnnotationParser(manager).parse(new Primes(pool));
});
afterEach(() => pool.destroy());

test('chat stays live during heavy work, and a timeout frees the thread', async () => {
  expect(await manager.execute(steve, 'primes 2')).toEqual({ ok: true, value: 'Primes up to 2: 1' });
  const heavy = manager.execute(steve, ENDLESS);
  expect(await manager.execute(steve, 'ping')).toEqual({ ok: true, value: 'pong' });
  await clock.advance('1m');
  expect(await heavy).toMatchObject({ error: { code: 'timeout' } });
  expect(await manager.execute(steve, 'primes 100000')).toEqual({ ok: true, value: 'Primes up to 100000: 9592' });
  expect(logger.entries.filter(({ level }) => level === 'error')).toEqual([]);
});

test("a player's second request replaces the first", async () => {
  const results = await Promise.all([manager.execute(steve, ENDLESS), manager.execute(steve, 'primes 100')]);
  expect(results).toMatchObject([{ error: { code: 'cancelled' } }, { value: 'Primes up to 100: 25' }]);
});

test('the program answers piped lines and ends by itself', () => {
  const run = spawnSync(process.execPath, [join(BUILT, 'main.js')], {
    input: 'primes 1000\nping\n',
    encoding: 'utf8',
    timeout: 50_000,
  });
  expect(run).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringContaining('Primes up to 1000: 168\npong\n'),
  });
});
