// Runs lines with a cooldown for a while, each from a new source, so that every line writes to the store.
import { CommandManager } from '@commandry/core';
import { RedisStore } from '@commandry/store-redis';
import { SqliteStore } from '@commandry/store-sqlite';
import { player } from '../source.mjs';

const { place, atOnce, duration } = JSON.parse(process.argv[2]);
const store = place.startsWith('redis:') ? new RedisStore(place) : new SqliteStore(place);
const manager = new CommandManager({ store });
manager.command('daily', { cooldown: '1h' }, () => 'Here you are.');
await store.read('probe');

process.send('ready');
await new Promise((resolve) => process.once('message', resolve));

const start = performance.now();
const times = [];
let [sources, failures] = [0, 0];
async function keepAsking() {
  for (let now = start; now < start + duration; now = performance.now()) {
    const { ok } = await manager.execute(player(`${process.pid}-${sources++}`), 'daily');
    if (ok) times.push(performance.now() - now);
    else failures++;
  }
}
await Promise.all(Array.from({ length: atOnce }, keepAsking));
const seconds = (performance.now() - start) / 1000;
await store.close();
process.send({ times, failures, seconds }, () => process.disconnect());
