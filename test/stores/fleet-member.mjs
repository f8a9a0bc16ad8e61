// One process of a fleet: `fleet-member.mjs PLACE`. It prints each player whom its command rewards.
import { writeSync } from 'node:fs';
import { CommandManager } from '@commandry/core';
import { RecordingSource } from '@commandry/core/testing';
import { RedisStore } from '@commandry/store-redis';
import { SqliteStore } from '@commandry/store-sqlite';

const [place] = process.argv.slice(2);

// Every member waits here, so that they race to create the store too.
process.send('waiting');
const { players, dieAt } = await new Promise((resolve) => process.once('message', resolve));

const store = place.startsWith('redis:') ? new RedisStore(place) : new SqliteStore(place);
const manager = new CommandManager({ store });
manager.command('daily', { cooldown: '1d' }, ({ name }) => {
  writeSync(1, `${name}\n`);
  if (name === dieAt) process.kill(process.pid, 'SIGKILL');
});

for (const name of players) {
  const source = new RecordingSource({ name });
  let result;
  // On a busy machine the store may be too slow now and then, and a player would try again.
  do result = await manager.execute(source, 'daily');
  while (!result.ok && result.error.code !== 'cooldown' && process.connected);
}
await manager.close();
await store.close();
process.disconnect();
