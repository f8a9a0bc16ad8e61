import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { attach } from '@commandry/adapter-mineflayer';
import { Calendar, checkCalendarFile } from '@commandry/calendar';
import { CommandManager } from '@commandry/core';
import { ManualClock, RecordingLogger } from '@commandry/core/testing';
import { minecraftTypes } from '@commandry/minecraft';
import { finish, promise, scratch, step, support } from '../scenario.mjs';
import { player } from '../source.mjs';

const PATIENCE = 2000;
const LINE = 32_768;
const FILE = 8 * 2 ** 20;

const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const clock = new ManualClock();
const manager = new CommandManager({ types: minecraftTypes, clock, logger: new RecordingLogger() });
const steve = player('Steve', { operator: true });
manager.command('say <text...>', () => undefined);
manager.command('kill <whom:entities>', () => undefined);
manager.command('dig', { concurrency: 'queue' }, () => new Promise(() => undefined));
manager.redirect('again', {});
manager.redirect('each <count:int>', { as: (source, { count }) => times(count, () => source) });

/** `attempt` gives what the product said, which has to match `refusal`. */
async function limit(title, refusal, attempt) {
  step(title);
  const start = performance.now();
  const said = await attempt();
  const took = performance.now() - start;
  const refused = refusal.test(said);
  promise(
    refused && took < PATIENCE,
    `${title}: ${refused ? 'refused' : `gave "${said.slice(0, 200)}"`} in ${took.toFixed(1)} ms`,
  );
}

async function run(line) {
  const result = await manager.execute(steve, line);
  return result.ok ? 'ok' : `${result.error.code}: ${result.error.message}`;
}

function fileOf(content) {
  const path = join(scratch, 'config.yml');
  writeFileSync(path, content);
  return () =>
    checkCalendarFile(path)
      .map(({ message }) => message)
      .join(' ');
}

const longLine = `say ${'a '.repeat(5 * LINE)}`;
await limit('a line of 327,680 characters', /^input-too-long/, () => run(longLine));
await limit('completing that line', /^0$/, async () =>
  String((await manager.complete(steve, longLine)).suggestions.length),
);
await limit('a selector of 5,120 characters', /^invalid-argument/, () =>
  run(`kill @e[${'name=!abc,'.repeat(512)}limit=1]`),
);
await limit('160 redirects', /^input-too-long/, () => run(`${'again '.repeat(160)}say hi`));
await limit('a redirect to 10,000 sources', /^out-of-range/, () => run('each 10000 say hi'));

await limit('a file of 80 MB', /over 8 MB/, fileOf(Buffer.alloc(10 * FILE, '# padding\n')));
await limit('brackets nested 1,000 deep', /nested over/, fileOf(`events: ${'['.repeat(1000)}${']'.repeat(1000)}`));
await limit(
  'keys nested 1,000 deep',
  /nested over/,
  fileOf(times(1000, (depth) => `${' '.repeat(depth)}a:`).join('\n')),
);
const doublings = times(28, (level) => `a${level + 1}: &a${level + 1} [*a${level}, *a${level}]`);
await limit('aliases that expand to 268 million values', /alias/i, fileOf(['a0: &a0 x', ...doublings].join('\n')));
const chain = times(1000, (depth) => `  e${depth}: { events: [e${depth + 1}] }`);
const innermost = '  e1000: { timing: { occasion: monday, time: "12:00" } }';
await limit('combined events nested 1,000 deep', /nested over/, fileOf(['events:', ...chain, innermost].join('\n')));

await limit('160 runs waiting behind one', /^144 busy$/, async () => {
  const endings = [];
  times(161, () => run('dig').then((ending) => endings.push(ending)));
  await nextTurn();
  return `${endings.filter((ending) => ending.startsWith('busy')).length} busy`;
});

await limit('1,000 firings of a task waiting behind one', /^101 ran$/, async () => {
  let [runs, unblock] = [0];
  const blocked = new Promise((resolve) => (unblock = resolve));
  const task = Calendar.of(manager).task(
    { name: 'slow', every: '1s', overlap: 'queue', scope: 'process' },
    () => (runs++, blocked),
  );
  await clock.advance('1001s');
  unblock();
  await nextTurn();
  task.dispose();
  return `${runs} ran`;
});

// The manager's clock stands still, so the bot sends its first burst and everything else waits.
step('connecting a bot');
const server = await support('protocol-server').ProtocolServer.start({ version: '1.21.4', operators: ['Bot'] });
const bot = server.connect('Bot');
const { platform } = attach(bot.bot, manager, { botIsOperator: true });
await bot.spawned();
server.addPlayers(...times(51, (index) => `Player${index}`));
await server.sync();
const [first, ...others] = platform.players().filter(({ name }) => name !== 'Bot');

/** Says how many of the promises are still unsettled. */
async function waiting(promises) {
  let left = promises.length;
  for (const each of promises)
    each.then(
      () => left--,
      () => left--,
    );
  await nextTurn();
  return `${left} waiting`;
}
await limit('200 replies of a bot to one player', /^20 waiting$/, () => waiting(times(200, () => first.reply('hi'))));
// One player has 20 lines waiting already, of which they keep 1 or 2.
await limit('1,000 replies of a bot to 50 players', /^(98|99) waiting$/, () =>
  waiting(times(1000, (index) => others[index % 50].reply('hi'))),
);
await limit('10,000 server commands of a bot', /^1000 waiting$/, () =>
  waiting(times(10_000, () => platform.runCommand('say hi'))),
);
await server.stop();

await limit(
  'a file within 8 MB that is all tiny values',
  /too many values/,
  fileOf(`events: [${'a,'.repeat(FILE / 2 - 10)}]`),
);
finish();
