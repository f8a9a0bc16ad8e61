import { fork, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import Database from 'libsql';
import { count, figure, finish, promise, scratch, skip, spread, step, support } from '../scenario.mjs';

const DURATION = 5000;

function nextMessage(child) {
  return new Promise((resolve, reject) => {
    child.once('message', resolve).once('close', (code) => reject(new Error(`A worker exited with ${code}.`)));
  });
}

/** Gives the number of lines that ran. */
async function measure(name, { place, processes, atOnce }, countClaims) {
  const label = `${name}, ${processes} ${processes === 1 ? 'process' : 'processes'}, ${atOnce} at a time in each`;
  step(label);
  const orders = JSON.stringify({ place, atOnce, duration: DURATION });
  const workers = Array.from({ length: processes }, () =>
    fork(new URL('../children/store-worker.mjs', import.meta.url), [orders]),
  );
  const exits = workers.map((worker) => once(worker, 'exit'));
  await Promise.all(workers.map(nextMessage));
  for (const worker of workers) worker.send('go');
  const reports = await Promise.all(workers.map(nextMessage));
  await Promise.all(exits);

  const times = reports.flatMap((report) => report.times);
  const failures = reports.reduce((sum, report) => sum + report.failures, 0);
  const rate = times.length / Math.max(...reports.map(({ seconds }) => seconds));
  const claims = await countClaims();
  promise(
    failures === 0 && claims === times.length,
    `${label}: ${count(times.length)} ran, ${count(claims)} stored, ${failures} refused`,
  );
  figure(`${count(rate)} lines a second; ${spread(times)}`);
  return times.length;
}

for (const processes of [1, 4]) {
  const place = join(scratch, `${processes}.db`);
  await measure(
    'SQLite',
    { place, processes, atOnce: 1 },
    () => new Database(place).prepare('SELECT count(*) FROM claims').raw().get()[0],
  );
}

async function measureRedis(processes, atOnce) {
  const redis = await support('redis').startRedis();
  const info = async () => {
    const text = await redis.command('INFO');
    const read = (name) => Number(new RegExp(`^${name}:(.*)$`, 'm').exec(text)[1]);
    return { cpu: read('used_cpu_sys') + read('used_cpu_user'), memory: read('used_memory') };
  };
  const before = await info();
  // One key holds the format version.
  const lines = await measure(
    'Redis',
    { place: redis.url, processes, atOnce },
    async () => (await redis.command('DBSIZE')) - 1,
  );
  const after = await info();
  const [micros, bytes] = [(1e6 * (after.cpu - before.cpu)) / lines, (after.memory - before.memory) / lines];
  figure(
    `the server spent ${micros.toFixed(1)} µs of CPU and ${count(bytes)} bytes on each, with its append-only file on`,
  );
  await redis.dispose();
}

if (spawnSync('redis-server', ['--version']).status === 0) {
  for (const atOnce of [1, 64]) for (const processes of [1, 4]) await measureRedis(processes, atOnce);
} else if (process.env.CI === 'true') {
  promise(false, 'redis-server is installed');
} else {
  skip('Redis, because redis-server is not installed');
}
finish();
