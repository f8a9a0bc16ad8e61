// Times Commandry beside its peers, and prints the figures of docs/performance.md.
// Options: `--processes N` for each library, and `--rounds N` in each process.
import { deepStrictEqual } from 'node:assert';
import { fork, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { PORTS } from './contenders.mjs';

const { values: options } = parseArgs({
  options: { rounds: { type: 'string', default: '3' }, processes: { type: 'string', default: '5' } },
});
const [ROUNDS, PROCESSES] = [Number(options.rounds), Number(options.processes)];
const [OURS, DECORATED, GUARDED, BASELINE] = [
  'commandry',
  'commandry, decorated',
  'commandry, guarded',
  'split and switch',
];

// The first scene has to tell figures apart that differ by a tenth, so it is played three times as often.
const SCENES = {
  'valid, 100 roots': { kind: 'valid', size: 100, weight: 3, names: [OURS, DECORATED, GUARDED, ...PORTS, BASELINE] },
  'valid, 10,000 roots': { kind: 'valid', size: 10_000, names: [OURS, ...PORTS, BASELINE] },
  'rejected, 100 roots': { kind: 'rejected', size: 100, names: [OURS, ...PORTS] },
  'completing, 10,000 roots': { kind: 'complete', size: 10_000, names: [OURS, ...PORTS] },
  'unknown, 100 roots': { kind: 'unknown', size: 100, names: [OURS] },
  'unknown, 10,000 roots': { kind: 'unknown', size: 10_000, names: [OURS] },
  'registering, 1,000 roots': { request: 'register', size: 1000, names: [OURS] },
  'registering, 10,000 roots': { request: 'register', size: 10_000, names: [OURS] },
};

const median = (figures) => [...figures].sort((a, b) => a - b)[figures.length >> 1];
const whole = (figure) => Math.round(figure).toLocaleString('en');

async function startWorker(name, size) {
  const child = fork(fileURLToPath(new URL('worker.mjs', import.meta.url)), [name, String(size)]);
  child.on('exit', (status) => status && process.exit(status));
  await once(child, 'message');
  return {
    async ask(request, kind) {
      child.send({ request, kind });
      return (await once(child, 'message'))[0];
    },
    stop: () => child.disconnect(),
  };
}

/** The median nanoseconds of each library. Only one process works at a time, and the order turns with each round. */
async function play({ request = 'time', kind, size, names }) {
  const workers = await Promise.all(names.map((name) => startWorker(name, size)));
  if (kind) {
    const [expected, ...others] = await Promise.all(workers.map((worker) => worker.ask('results', kind)));
    others.forEach((results, index) => deepStrictEqual(results, expected, `${names[index + 1]} gave other results.`));
  }
  const rounds = names.map(() => []);
  for (let round = -1; round < ROUNDS; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const index = (turn + round + 1) % names.length;
      const figure = await workers[index].ask(request, kind);
      if (round >= 0) rounds[index].push(figure);
    }
  }
  for (const worker of workers) worker.stop();
  return Object.fromEntries(names.map((name, index) => [name, median(rounds[index])]));
}

/** One process can be a fifth faster than the next, by the luck of its compiler and heap, so each scene is played in several. */
async function playRepeatedly(scene) {
  const plays = [];
  while (plays.length < PROCESSES * (scene.weight ?? 1)) plays.push(await play(scene));
  return Object.fromEntries(scene.names.map((name) => [name, median(plays.map((figures) => figures[name]))]));
}

function importMilliseconds() {
  const time = (script) => {
    const start = performance.now();
    const { status, stderr } = spawnSync(process.execPath, ['-e', script], {
      cwd: fileURLToPath(new URL('../..', import.meta.url)),
    });
    if (status !== 0) throw new Error(String(stderr));
    return performance.now() - start;
  };
  return median(Array.from({ length: 21 }, () => time("require('commandry')") - time('0')));
}

console.log(
  `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, median of ${PROCESSES} processes of ${ROUNDS} rounds, in nanoseconds\n`,
);
const figures = {};
for (const [title, scene] of Object.entries(SCENES)) {
  figures[title] = await playRepeatedly(scene);
  console.log(title);
  for (const [name, figure] of Object.entries(figures[title]))
    console.log(`  ${name.padEnd(26)}${whole(figure).padStart(11)}`);
}

const lead = (title) => Math.min(...PORTS.map((name) => figures[title][name])) / figures[title][OURS];
const extra = (name) => figures['valid, 100 roots'][name] / figures['valid, 100 roots'][OURS];
const growth = (small, large) => figures[large][OURS] / figures[small][OURS];
const atLeast = (title, figure, target) => [title, figure, `at least ${target}`, figure >= target];
const atMost = (title, figure, target) => [title, figure, `at most ${target}`, figure <= target];

console.log('\ntargets');
for (const [title, figure, target, isMet] of [
  atLeast('× the fastest port: valid, 100 roots', lead('valid, 100 roots'), 3),
  atLeast('× the fastest port: valid, 10,000 roots', lead('valid, 10,000 roots'), 3),
  atLeast('× the fastest port: rejected', lead('rejected, 100 roots'), 5),
  atLeast('× the fastest port: completing', lead('completing, 10,000 roots'), 50),
  atMost('decorated ÷ built', extra(DECORATED), 1.1),
  atMost('guarded ÷ unguarded', extra(GUARDED), 2),
  atMost('unknown among 10,000 ÷ among 100', growth('unknown, 100 roots', 'unknown, 10,000 roots'), 10),
  atMost(
    'registering one of 10,000 ÷ one of 1,000',
    growth('registering, 1,000 roots', 'registering, 10,000 roots'),
    2,
  ),
  atMost('milliseconds to import', importMilliseconds(), 50),
]) {
  console.log(`  ${title.padEnd(44)}${figure.toFixed(2).padStart(8)}  ${target.padEnd(13)}${isMet ? 'met' : 'MISSED'}`);
}
