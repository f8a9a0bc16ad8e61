import { setImmediate as nextTurn, setTimeout as pause } from 'node:timers/promises';
import { CommandManager } from '@commandry/core';
import { count, figure, finish, promise } from '../scenario.mjs';
import { player } from '../source.mjs';

const SOURCES = 1_000_000;
const ALLOWANCE = 10;
const LONGEST_IDLE = 60;
/** What each source types, and how it may end. Between them they fill every table that is kept by source. */
const LINES = [
  ['kit', 'ok'],
  // It is ok only if the process was held up for longer than the cooldown.
  ['kit', 'cooldown', 'ok'],
  ['home 3', 'ok'],
  ['hoem', 'unknown-command'],
  ['wipe', 'confirmation-required'],
];

function heapInMegabytes() {
  globalThis.gc();
  return process.memoryUsage().heapUsed / 2 ** 20;
}

const manager = new CommandManager({ rateLimit: { lines: 10, per: '1s' } });
manager.command('kit', { cooldown: '500ms' }, () => 'Here you are.');
manager.command('home <slot:int>', { cooldown: '2s', concurrency: 'queue' }, async () => 'Welcome home.');
manager.command('wipe', { confirm: true }, () => 'Wiped.');

const before = heapInMegabytes();
const start = performance.now();
let [surprises, peak] = [0, 0];
for (let index = 0; index < SOURCES; index++) {
  const source = player(`player-${index}`);
  for (const [line, ...endings] of LINES) {
    const result = await manager.execute(source, line);
    if (!endings.includes(result.ok ? 'ok' : result.error.code)) surprises++;
  }
  if (index % 1000 === 0) {
    peak = Math.max(peak, process.memoryUsage().heapUsed / 2 ** 20);
    await nextTurn();
  }
}
const seconds = (performance.now() - start) / 1000;

// The manager stays open and gets no more lines, so it has to tidy up by itself. A confirmation lasts 30 s.
let idle = 0;
for (; idle < LONGEST_IDLE && heapInMegabytes() - before > ALLOWANCE; idle += 2) await pause(2000);
const after = heapInMegabytes();

promise(surprises === 0, `${count(SOURCES * LINES.length)} lines, of which ${count(surprises)} ended unexpectedly`);
promise(
  after - before <= ALLOWANCE,
  `the heap went from ${before.toFixed(1)} MB to ${after.toFixed(1)} MB, after ${idle} s of idling`,
);
figure(
  `${count((SOURCES * LINES.length) / seconds)} lines a second; the heap peaked at ${count(peak)} MB, garbage included`,
);
await manager.close();
finish();
